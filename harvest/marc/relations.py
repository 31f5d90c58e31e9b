"""How a record stands to others: as a set or volume, and in place of an earlier record."""

import re

from harvest import limits
from harvest.marc.record import Field, Record

_LEVELS = {"a": "set", "b": "volume", "c": "dependent"}
_NO_LINK = Field("", "  ", [])
_LINK = re.compile(r"(?:\(([^)]*)\))? ?(.*)")


def level(record: Record) -> str:
    return _LEVELS.get(record.leader[19], "")


def parents(record: Record) -> list[Field]:
    """The links upwards: the host, then a set ($7 `am`), then the series."""
    if not record.has("773", "800", "810", "811", "830"):
        return []
    if series := record.get("800", "810", "811", "830"):
        series.sort(key=lambda field: not field.first("7").endswith("m"))
    return [field for field in record.get("773") if field.first("w")] + series


def parent_ids(record: Record, links: list[Field]) -> list[str]:
    return _own_ids(record, [value for field in links for value in field.values("w")])


def replaced_ids(record: Record) -> list[str]:
    return _own_ids(record, record.values("889", "w"))


def volume(record: Record, links: list[Field]) -> str:
    """Its numbering in the first parent."""
    link = links[0] if links else _NO_LINK
    stated = link.values("g" if link.tag == "773" else "v") or record.values("245", "n")
    return ", ".join([value.rstrip(" .,;") for value in stated]) or _sort_number(link)


def _sort_number(link: Field) -> str:
    """773 $q. The DNB puts its length before a number: 3545 is volume 545."""
    number = link.first("q") if link.tag == "773" else ""
    is_counted = "(DE-101)" in link.first("w") and number[:1] == str(len(number) - 1)
    return number[1:] if is_counted else number


def _own_ids(record: Record, links: list[str]) -> list[str]:
    """Those that are of the same agency as 001: a ZDB number beside a DNB id is not."""
    if not links:
        return []
    agencies = (None, record.control("003").strip() or "DE-101")
    ids = [link[2] for link in map(_LINK.match, links) if link and link[1] in agencies]
    own = record.control("001").strip()
    return [
        each for each in dict.fromkeys(ids) if 0 < len(each) <= limits.ID_LENGTH and each != own
    ]
