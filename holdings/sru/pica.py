"""Turns a PICA+ record into the few MARC fields that matching reads."""

from collections.abc import Iterator

from harvest.marc.record import Field, Record

# PICA tag: MARC tag, then the PICA subfield codes and the MARC codes that they become.
_FIELDS = {
    "004A": ("020", "0A", "aa"),
    "004J": ("020", "0A", "aa"),
    "004P": ("776", "0A", "zz"),  # The ISBN of a parallel edition.
    "005A": ("022", "0", "a"),
    "010@": ("041", "a", "a"),
    "011@": ("264", "a", "c"),
    "021A": ("245", "adh", "abc"),
    "029A": ("110", "ab8", "aba"),
    "029F": ("710", "ab8", "aba"),
    "032@": ("250", "a", "a"),
    "033A": ("264", "pn", "ab"),
    "034D": ("300", "a", "a"),
    "036E": ("490", "al", "av"),
}
_NUMBERS = {"004V": ("024", "doi"), "004U": ("024", "urn"), "006G": ("016", "DE-101")}


def marc_from_pica(pica: Record) -> Record:
    """Local fields (levels 1 and 2) keep their tags, so that a profile can name them as owners."""
    form, level = tuple("".join(pica.values("002@", "0")).ljust(2)[:2])
    leader = f"00000na{'s' if level in 'bd' else 'm'}"
    controls = [("001", "".join(pica.values("003@", "0"))), ("007", "cr" if form == "O" else "t")]
    local = [field for field in pica.fields if not field.tag.startswith("0")]
    return Record(leader, controls, [*_volume_of_set(pica), *_fields(pica), *local])


def _fields(pica: Record) -> Iterator[Field]:
    for field in pica.fields:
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


def _volume_of_set(pica: Record) -> Iterator[Field]:
    """A dependent volume carries only its own part in 021A, and the title of the set in 036C."""
    is_dependent = "".join(pica.values("002@", "0"))[1:2] == "f"
    if is_dependent and (titles := pica.values("036C", "a")):
        number = pica.values("036C", "l") or pica.values("036D", "l")
        parts = [("a", titles[0]), *(("n", each) for each in number[:1])]
        parts += [("p", name) for name in pica.values("021A", "a")]
        yield Field("245", "  ", [(code, _text(value)) for code, value in parts])


def _text(value: str) -> str:
    """Without the @ that marks the first sorting word."""
    return value.removeprefix("@").replace(" @", " ")
