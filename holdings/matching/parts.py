"""Reads from a record which whole it belongs to, and which part of it it is."""

import re

from harvest.marc.description import trim
from harvest.marc.record import Record
from harvest.marc.text import fold
from holdings.matching.words import numbers

SET, VOLUME = "set", "volume"
_LEVELS = {"a": SET, "b": VOLUME, "c": VOLUME}
_COUNTS = ("volume:", "number:", "year:", "month:", "day:")
_NAMED_VALUE = re.compile(r"[a-z]+:\S")
_PAGES = re.compile(r"\b(?:S\.|Seiten?|pp?\.|pages?)\s*\d.*")
_MATERIALS = {
    "score": r"(?<!chor)partitur|partition|(?<!vocal )(?<!chorus )score|auffuehrungsmaterial",
    "parts": r"stimmen?\b|stimmensatz|\bpart(?:s|ies?|i)?\b|auffuehrungsmaterial",
    "vocal score": r"klavierauszu|vocal score",
    "chorus score": r"chorpartitur|chorus score",
}


def level(record: Record) -> str:
    return _LEVELS.get(record.leader[19], "")


def part_number(record: Record) -> str:
    """From the title, or else from the link to the set."""
    stated = " ".join(map(trim, record.values("245", "n")))
    is_in_set = level(record) == VOLUME or not record.values("773", "t")
    if is_in_set and not numbers(stated) and numbers(place := _place_in_host(record)):
        return f"{place} {stated}".strip()
    return stated


def series(record: Record) -> list[list[str]]:
    """Numbered series, and the place of an issue or article in its host."""
    found = [[f.first("a"), f.first("v")] for f in record.get("490", "440", "830")]
    found += [[f.first("t"), f.first("v")] for f in record.get("800", "810", "811")]
    # A link without a title leads to the record's own set, and may say more than 245 $n.
    own_set = record.values("245", "a") if any(map(numbers, record.values("245", "n"))) else []
    found += [[host, _place_in_host(record)] for host in (record.values("773", "t") + own_set)[:1]]
    return [[trim(title), number] for title, number in found if title and number]


def materials(record: Record) -> list[str]:
    """What a piece of music comes as. The extent is asked first: 348 often names the whole work."""
    if record.leader[6] not in "cd":
        return []
    for tag, codes in (("300", "ae"), ("254", "a"), ("348", "a"), ("250", "a")):
        text = fold(" ".join(record.values(tag, codes)))
        if found := [name for name, pattern in _MATERIALS.items() if re.search(pattern, text)]:
            return found
    return []


def _place_in_host(record: Record) -> str:
    """773 $g, either as the DNB's `number:3` or as free text. Catalogues differ about pages."""
    values = record.values("773", "g")
    if counts := sorted(value for value in values if value.startswith(_COUNTS)):
        return " ".join(counts)
    text = next((value for value in values if not _NAMED_VALUE.match(value)), "")
    return _PAGES.sub("", text).strip(" ,")
