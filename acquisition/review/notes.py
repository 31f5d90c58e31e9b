"""Reads a typed note, where the start of the text decides and the rest is the remark."""

import re
from collections.abc import Iterable
from typing import TypeVar

from django.db.models import QuerySet

from acquisition.display.remarks import says
from acquisition.review.models import StockRemark
from jobs._prepared import prepared

Meaning = TypeVar("Meaning")

# In capitals only: "Not am Mann" and "not yet published" are remarks.
_REJECTS = "NOT"
# A word ends at a space or at punctuation before one, but not inside "NOT-Ausgabe" or "1.5".
_END = r"(?:$|\s|[,;:!]|\.(?!\S))[\s,;:!.]*(?:[-–]\s+)?"


def rejection(note: str) -> str | None:
    """The remark, if the note rejects."""
    start = re.match(_REJECTS + _END, note.strip())
    return note.strip()[start.end() :] if start else None


def addressee(note: str, names: Iterable[tuple[str, Meaning]]) -> tuple[Meaning, str] | None:
    """What the longest name at the start of the note stands for, and the remark after it."""
    note = note.strip()
    for name, meaning in sorted(names, key=lambda pair: -len(pair[0])):
        words = r"\s+".join(map(re.escape, name.split()))
        if words and (start := re.match(words + _END, note, re.IGNORECASE)):
            return meaning, note[start.end() :]
    return None


def is_urgent(*remarks: str) -> bool:
    """Whether one of them, typed or ticked, says a stock remark that makes a purchase urgent."""
    pressing = _pressing() if any(remarks) else []
    return any(says(remark, text) for remark in filter(None, remarks) for text in pressing)


@prepared
def _pressing() -> QuerySet[StockRemark, str]:
    return StockRemark.objects.filter(urgent=True).values_list("text", flat=True)
