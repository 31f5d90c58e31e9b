"""The number of pages in a statement of extent."""

import re

_NUMBER = r"(?<!\d)(?:\d[.,]\d{3}|\d{1,5})(?!\d)"
_RANGE = rf"({_NUMBER})(?: ?[-–] ?({_NUMBER}))?"
_COUNT = rf"\[?(?:{_NUMBER}(?: ?[-–] ?{_NUMBER})?|\b[ivxlcdm]{{1,9}}(?:-[ivxlcdm]{{1,9}})?\b)\]?"
_UNIT = r"(?:S\b|Seite|Bl\b|Bl[aä]tt|pp?\b|page|leaves|(?P<columns>Sp\b|Spalten))"
_SEQUENCES = re.compile(
    rf"(?P<counts>(?:{_COUNT}[,;] ?){{0,9}}{_COUNT}) ?(?:[a-zäöü]+\.? ){{0,2}}?{_UNIT}"
    rf"|\b(?:S\.|Seiten?|Bl\.|Blatt|pp?\.|pages) ?(?P<range>{_NUMBER} ?[-–] ?{_NUMBER})",
    re.IGNORECASE,
)
_USUAL = re.compile(r"Online-Ressource|(?:Online-Ressource, )?([1-9][0-9]{0,3}) Seiten")
_RANGES = re.compile(_RANGE)


def pages(extent: str) -> int | None:
    """The longest sequence: "XI, 279, 15 Seiten" has 279 pages, and "Seite 292-297" has 6."""
    if usual := _USUAL.fullmatch(extent):
        return int(usual[1]) if usual[1] else None
    counts = [
        _length(first, last) // (2 if found["columns"] else 1)
        for found in _SEQUENCES.finditer(extent[:500])
        for first, last in _RANGES.findall(found["counts"] or found["range"])
    ]
    return max((count for count in counts if count > 0), default=None)


def _length(first: str, last: str) -> int:
    start, end = (int(text.replace(".", "").replace(",", "") or 0) for text in (first, last))
    return end - start + 1 if last else start
