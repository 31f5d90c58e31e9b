"""Whether a package still gives the full text. It is decided at the check, as dates pass."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, timedelta

from harvest.marc.text import fold
from holdings.matching.description import Description, years_in
from jobs.translation import gettext as _

TERMS = ("access_start", "access_end", "status", "depth")
SERIAL_TERMS = ("first_issue", "last_issue", "embargo")
_USUAL = {"fulltext", "full text", "volltext", "ebook", "current", "active", "aktuell"}
_GONE = re.compile(
    r"(retired|deleted|removed|withdrawn|inactive|expired|expected|cancell?ed|geloescht|entfernt"
    r"|inaktiv|abgelaufen|zurueckgezogen|storniert|ausgesondert|abbestellt)\b"
)
_DATES = [
    re.compile(r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})"),
    re.compile(r"(?P<year>\d{4})[-/]?(?P<month>\d\d)[-/]?(?P<day>\d\d)"),
    re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)"),
]


def is_notable(term: str) -> bool:
    return bool(term) and term.lower() not in _USUAL


def gives_text(terms: Mapping[str, str]) -> bool:
    depth = fold(terms.get("depth", ""))
    return "abstract" not in depth or "full" in depth or "selected" in depth


def limit_on(terms: Mapping[str, str], wanted: Description, today: date) -> str:
    """Why the library may lack the title although it is listed. Empty if nothing says so."""
    if (end := _last_day(terms.get("access_end", ""))) and end < today:
        return _("access ended on %(date)s") % {"date": terms["access_end"]}
    if (start := _first_day(terms.get("access_start", ""))) and start > today:
        return _("access begins on %(date)s") % {"date": terms["access_start"]}
    if _GONE.match(fold(terms.get("status", ""))):
        return _("status “%(status)s”") % terms
    if "selected" in (depth := fold(terms.get("depth", ""))) and "full" not in depth:
        return _("selected articles only")
    return _gap_in_coverage(terms, wanted, today)


def _gap_in_coverage(terms: Mapping[str, str], wanted: Description, today: date) -> str:
    """A serial is wanted for its current issues, and any other title for its year."""
    first, last = (years_in(terms.get(name, "")[:10]) for name in ("first_issue", "last_issue"))
    year = today.year if wanted.serial or not wanted.years else wanted.years[0]
    if last and last[0] < year:
        return _("issues up to %(year)s only") % {"year": last[0]}
    if first and first[0] > year:
        return _("issues from %(year)s only") % {"year": first[0]}
    if re.search(r"P[1-9]\d*[YMD]", terms.get("embargo", "").upper()):
        return _("the newest issues are under an embargo")
    return ""


def _first_day(text: str) -> date | None:
    return _day(text, month=1, day=1)


def _last_day(text: str) -> date | None:
    return _day(text, month=12, day=28)


def _day(text: str, **unstated: int) -> date | None:
    if re.fullmatch(r"[3-7]\d{4}", text):  # A spreadsheet's count of days.
        return date(1899, 12, 30) + timedelta(int(text))
    for found in filter(None, (pattern.match(text) for pattern in _DATES)):
        with suppress(ValueError):
            return date(**unstated | {name: int(n) for name, n in found.groupdict().items()})
    years = years_in(text)  # All that is certain of 01/02/2024.
    return date(years[0], **unstated) if years else None
