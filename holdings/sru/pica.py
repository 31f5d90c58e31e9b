"""Turns a PICA+ record into the few MARC fields that matching reads."""

from collections.abc import Iterator

from lxml import etree

from harvest.marc.record import Field, Record
from harvest.marc.text import clean

# PICA tag: MARC tag, then the PICA subfield codes and the MARC codes that they become.
_FIELDS = {
    "004A": ("020", "0A", "aa"),
    "004J": ("020", "0A", "aa"),
    "004P": ("776", "0A", "zz"),  # The ISBN of a parallel edition.
    "005A": ("022", "0", "a"),
    "010@": ("041", "a", "a"),
    "011@": ("264", "a", "c"),
    "021A": ("245", "adh", "abc"),
    "029A": ("110", "abg8", "abga"),
    "029F": ("710", "abg8", "abga"),
    "032@": ("250", "a", "a"),
    "033A": ("264", "pn", "ab"),
    "034D": ("300", "a", "a"),
    "036E": ("490", "al", "av"),
}
_LEVELS = {"c": "a", "F": "b", "f": "c"}  # A set, and its volumes with and without own titles.
_NUMBERS = {"004V": ("024", "doi"), "004U": ("024", "urn"), "006G": ("016", "DE-101")}


def pica_fields(record: etree._Element) -> list[Field]:
    return [
        Field(
            field.get("tag", ""),
            "  ",
            [(sub.get("code") or " ", clean(sub.text or "")) for sub in field.iter("{*}subfield")],
        )
        for field in record.iter("{*}datafield")
    ]


def marc_from_pica(pica: list[Field]) -> Record:
    kind = _first(pica, "002@", "0").ljust(2)
    leader = f"00000na{'s' if kind[1] in 'bd' else 'm'}".ljust(19) + _LEVELS.get(kind[1], " ")
    carrier = {"O": "cr", "A": "tu"}.get(kind[0], "co")
    controls = [("001", _first(pica, "003@", "0")), ("007", carrier)]
    fields = [*(_volume_of_set(pica) if kind[1] == "f" else []), *_fields(pica)]
    return Record(leader, controls, [field for field in fields if field.subfields])


def _first(pica: list[Field], tag: str, code: str) -> str:
    return next((_text(field.first(code)) for field in pica if field.tag == tag), "")


def _fields(pica: list[Field]) -> Iterator[Field]:
    for field in pica:
        if field.tag in _FIELDS:
            tag, old, new = _FIELDS[field.tag]
            codes = dict(zip(old, new, strict=True))
            kept = [(codes[c], _text(value)) for c, value in field.subfields if c in codes]
            yield Field(tag, "  ", kept)
        elif field.tag in _NUMBERS:
            tag, scheme = _NUMBERS[field.tag]
            yield Field(tag, "7 ", [("a", field.first("0")), ("2", scheme)])
        elif field.tag in ("028A", "028B", "028C"):
            name = ", ".join(field.values("aA") + field.values("dD")) or field.first("8")
            yield Field("100" if field.tag == "028A" else "700", "1 ", [("a", name)])


def _volume_of_set(pica: list[Field]) -> Iterator[Field]:
    """A dependent volume carries only its own part in 021A, and the title of the set in 036C."""
    if title := _first(pica, "036C", "a"):
        number = _first(pica, "036C", "l") or _first(pica, "036D", "l")
        yield Field("245", "  ", [("a", title), ("n", number), ("p", _first(pica, "021A", "a"))])


def _text(value: str) -> str:
    """Without the @ that marks the first sorting word."""
    return value.removeprefix("@").replace(" @", " ")
