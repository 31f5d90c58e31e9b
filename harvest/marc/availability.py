"""Whether a title is still to appear, or can no longer be had."""

import re
import time
from datetime import date

from harvest.marc.record import Record

_MONTH = re.compile(r"(19\d\d|2\d\d\d)(?:-?(0[1-9]|1[0-2]))?")
_SERIES_CODE = re.compile(r"r[a-mo-z]")
# ONIX list 54: out of print; the same with a new edition; the same with another format.
_OUT_OF_PRINT = {"OP", "OR", "OF"}


def is_announced(record: Record, series: list[str], codes: list[str]) -> bool:
    """263 and Series N mark an announcement, but can stay on the record once it is finished."""
    has_date = bool(record.values("263", "a"))
    if series != ["N"] and (series or not has_date):
        return False
    if record.leader[17] == "8":  # Prepublication level. On its own it proves nothing.
        return True
    if any(map(_SERIES_CODE.fullmatch, codes)):  # Filed for a series, with the book in hand.
        return False
    if record.leader[17] != " ":
        return True
    month = announced_for(record)
    return has_date and (month is None or f"{month:%Y%m}" >= record.control("005")[:6])


def announced_for(record: Record) -> date | None:
    """The first of the month in 263. A year alone counts as its December."""
    found = _MONTH.match("".join(record.values("263", "a")[:1]))
    if not found or int(found[1]) > latest_year():
        return None
    return date(int(found[1]), int(found[2] or 12), 1)


def latest_year() -> int:
    """Later years, such as 2099, are placeholders."""
    return time.gmtime().tm_year + 5


def is_out_of_print(record: Record) -> bool:
    """366 $c has a status and its day, such as "OP 20140131". The latest counts."""
    states = record.values("366", "c")
    return bool(states) and max(states, key=lambda state: state[2:])[:2].upper() in _OUT_OF_PRINT
