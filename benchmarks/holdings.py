"""What a holdings check costs in requests, with the B3Kat profile and a catalogue on loopback.

Three groups of made-up e-books are checked one after the other:

- each has an ISBN that the catalogue knows; the library holds every second one;
- the same, but each also names a printed edition that the catalogue knows as well;
- none has an ISBN, so all fall through to a title search; the catalogue knows every second one.

The baseline is one query for each title. The pause between requests is off; the time that it would
add is calculated. The run fails if a result is wrong.
"""

import argparse
import time
from collections import Counter
from collections.abc import Callable

from stdnum import ean

from benchmarks.common import installation
from harvest.marc.build import marcxml
from harvest.marc.xml import parse_xml, record_from_element
from sichtung.demo.sru import SruStandIn

Pair = tuple[str, list[str]]  # The DNB's record and those of the catalogue.


def isbn(number: int) -> str:
    start = f"9783{number:08d}"
    return start + ean.calc_check_digit(start)


def record(number: int, carrier: str = "cr") -> str:
    word = "".join(chr(ord("a") + int(digit)) for digit in str(number))
    return f"""LDR 00000nam a2200000uc 4500
        001 {number}
        007 {carrier}
        100 1_ $a Muster, Erika
        245 10 $a Studien zur Geschichte von Ort{word}
        264 _1 $a Berlin $b Spreebogen Verlag $c 2026
        300 __ $a 241 Seiten
        """


def owner(number: int) -> str:
    return f"049 __ $a {'DE-12' if number % 2 else 'DE-19'}\n"


def with_isbn(number: int) -> Pair:
    ebook = f"{record(number)}020 __ $a {isbn(number)}\n"
    return ebook, [ebook + owner(number)]


def with_printed_edition(number: int) -> Pair:
    other = number + 50_000_000
    ebook = f"{with_isbn(number)[0]}776 08 $n Druck-Ausgabe $z {isbn(other)}\n"
    book = f"{record(number, 'tu')}020 __ $a {isbn(other)}\n049 __ $a DE-19\n"
    return ebook, [ebook + owner(number), book]


def without_isbn(number: int) -> Pair:
    return record(number), [record(number) + owner(number)] if number % 2 else []


def measure(name: str, make: Callable[[int], Pair], numbers: range, pause: float) -> None:
    from django.conf import settings
    from django.db import transaction

    from acquisition.checks.check import check_cases
    from acquisition.models import Case, Workflow
    from harvest.models import Source
    from harvest.store import store_record

    pairs = [make(number) for number in numbers]
    source, workflow = Source.objects.get(key="O"), Workflow.objects.get(key="purchase")
    with transaction.atomic():
        for xml in (marcxml(wanted) for wanted, _known in pairs):
            title = store_record(source, record_from_element(parse_xml(xml)), xml)
            workflow.cases.create(title=title, library=workflow.library, due_on=title.day)
    with SruStandIn(marcxml(each) for _wanted, known in pairs for each in known) as catalogue:
        settings.SRU_URL = catalogue.url
        start = time.monotonic()
        results = check_cases(Case.objects.filter(holdings="unchecked")).results
        seconds, requests = time.monotonic() - start, len(catalogue.requests)
    assert results == Counter("held" if number % 2 else "not_held" for number in numbers), results
    print(
        f"{name}: {len(pairs)} titles, {requests} requests ({requests / len(pairs):.1%}),", end=" "
    )
    print(f"{seconds:.1f} s, and {requests * pause:.0f} s more with the pause")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--titles", type=int, default=5000, help="in each group")
    size = parser.parse_args().titles
    groups = {
        "ISBN found": with_isbn,
        "ISBN found, with a printed edition": with_printed_edition,
        "Title search": without_isbn,
    }
    with installation():
        from holdings.models import Catalogue

        pause = Catalogue.objects.get(key="b3kat").pause_ms / 1000
        Catalogue.objects.update(pause_ms=0)
        for n, (name, make) in enumerate(groups.items(), 1):
            Catalogue.objects.update(controls=[])  # Each group has a catalogue of its own.
            measure(name, make, range(n * size, (n + 1) * size), pause)


if __name__ == "__main__":
    main()
