"""The national bibliography's own codes: series, issues and subject groups."""

import re
from datetime import date, timedelta
from functools import lru_cache
from itertools import chain

from harvest.marc.record import Record

_ISSUE = re.compile(r"(\d\d),([A-Z])(\d+)")
_GROUP_SCHEMES = {"23sdnb", "22sdnb", "sdnb"}
_FIRST_YEAR = 1970  # Issues name their year with two digits.


def issues(record: Record) -> list[str]:
    found = [f.values("a") for f in record.get("015") if f.first("2") in ("dnb", "")]
    return list(filter(_ISSUE.match, chain.from_iterable(found)))


def series_letters(issue_names: list[str]) -> list[str]:
    return list(dict.fromkeys(name[3] for name in issue_names))


def issue_date(issue_names: list[str]) -> date | None:
    """When the latest issue appeared. O, H, M and T count months; A, B and N weeks."""
    return max(filter(None, map(_date_of_issue, issue_names)), default=None)


def subject_groups(record: Record) -> list[str]:
    """The main group comes first."""
    fields = record.get("082", "083", "084")
    found = [field.values("a") for field in fields if field.first("2") in _GROUP_SCHEMES]
    return list(dict.fromkeys(chain.from_iterable(found)))


@lru_cache(maxsize=500)
def _date_of_issue(name: str) -> date | None:
    match = _ISSUE.match(name)
    return _date_of(int(match[1]), match[2], int(match[3])) if match else None


def _date_of(short_year: int, series: str, number: int) -> date:
    year = _FIRST_YEAR + (short_year - _FIRST_YEAR) % 100
    if series in "OHMT" and 1 <= number <= 12:
        return date(year, number, 1)
    if series in "ABN" and 1 <= number <= 53:
        return date(year, 1, 1) + timedelta(weeks=number - 1)
    return date(year, 12, 31)
