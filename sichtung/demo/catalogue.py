"""Made-up holdings: the stand-in catalogue knows some of the routed titles."""

import zlib
from collections.abc import Iterator

from acquisition.models import Case
from harvest.marc.build import marcxml
from harvest.models import Title
from holdings.models import Library


def made_up_holdings() -> Iterator[bytes]:
    """A sixth are held, a sixth are only in other libraries, and a few are hard to tell."""
    isils = list(Library.objects.order_by("isil").values_list("isil", flat=True))
    for case in Case.objects.select_related("title", "library").iterator():
        lot = zlib.crc32(case.title.record_id.encode()) % 24
        others = [isil for isil in isils if isil != case.library.isil][lot % 3 :: 3]
        if lot < 4 and not case.wants_print:
            yield _record(case.title, [case.library.isil, *others], _details(case.title))
        elif lot < 8:
            yield _record(case.title, others, _details(case.title))
        elif lot == 8:
            yield _record(case.title, [case.library.isil], [])


def _record(title: Title, owners: list[str], details: list[str]) -> bytes:
    lines = [
        "LDR 00000nam a2200000 c 4500",
        f"001 BV{title.pk:09d}",
        "007 cr" if title.online else "007 t",
        "049 __" + "".join(f" $a {isil}" for isil in owners),
        *(f"100 1_ $a {person['name']}" for person in title.people[:1]),
        *(f"710 2_ $a {body['name']}" for body in title.bodies[:1]),
        f"245 10 $a {title.title} $b {title.subtitle}",
    ]
    return marcxml("\n".join(lines + details))


def _details(title: Title) -> list[str]:
    publisher = "".join(title.publishers[:1])
    return [
        *(f"020 __ $a {isbn}" for isbn in title.isbns),
        f"250 __ $a {title.edition}",
        f"264 _1 $b {publisher} $c {title.year or ''}",
        f"300 __ $a {title.extent}",
    ]
