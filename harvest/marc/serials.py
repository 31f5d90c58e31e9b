"""What only a serial has: its run, its frequency and its ZDB number."""

import re
from typing import NamedTuple

from harvest.marc import numbers
from harvest.marc.record import Record

# By 008/18. `acquisition.display.words` translates them.
FREQUENCIES = {
    "a": "annual",
    "b": "bimonthly",
    "c": "semiweekly",
    "d": "daily",
    "e": "biweekly",
    "f": "semiannual",
    "g": "biennial",
    "h": "triennial",
    "i": "three times a week",
    "j": "three times a month",
    "k": "continuously updated",
    "m": "monthly",
    "q": "quarterly",
    "s": "semimonthly",
    "t": "three times a year",
    "w": "weekly",
}
_FREQUENCY_NOTE = re.compile(r"unregelm|[jJ]ährl|[mM]onatl|wöchentl|täglich")
_ENDED = re.compile(r"damit Ersch\w*\.? eingest", re.IGNORECASE)


class Serial(NamedTuple):
    ceased: bool = False
    run: str = ""
    frequency: str = ""
    zdb_id: str = ""


def serial(record: Record) -> Serial:
    if record.leader[7] not in "si":
        return Serial()
    fixed = record.control("008").ljust(40)
    stated = " ; ".join(record.values("362", "a"))
    ceased = fixed[6] == "d" or (fixed[6] != "c" and bool(_ENDED.search(stated)))
    return Serial(ceased, stated or _years(fixed), _frequency(record, fixed), _zdb_id(record))


def _years(fixed: str) -> str:
    first, last = fixed[7:11], fixed[11:15]
    if fixed[6] not in "cd" or not first.isdecimal():
        return ""
    return f"{first}-{last if last.isdecimal() and last != '9999' else ''}"


def _frequency(record: Record, fixed: str) -> str:
    """The ZDB has no 310. What 008 has no code for, it says in a note on the numbering."""
    if stated := record.values("310", "a"):
        return stated[0].rstrip(" ,")
    if record.leader[6] == "a" and fixed[18] in FREQUENCIES:  # Maps and music use 008/18 otherwise.
        return FREQUENCIES[fixed[18]]
    notes = (part for note in record.values("515", "a") for part in note.split("; "))
    return next(filter(_FREQUENCY_NOTE.search, notes), "")


def _zdb_id(record: Record) -> str:
    stated = numbers.of_scheme(record.get("016"), "de-600")
    system_numbers = record.values("035", "a")
    stated += numbers.prefixed_ids(system_numbers, "(DE-600)")
    stated += numbers.prefixed_ids(system_numbers, "(DE-599)ZDB")
    return stated[0].upper() if stated else ""
