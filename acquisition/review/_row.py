"""What a row of a list says. A template takes several times as long to work it out."""

from collections.abc import Iterator
from typing import Any

from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from acquisition.display import words
from acquisition.display.marks import marks_of
from acquisition.models import Case
from acquisition.ranking.templatetags.ranking import why_ranked
from acquisition.review.listing import Listing
from acquisition.staff.people import name_of
from harvest.models import Title
from holdings.models import Holdings

State = Case.State
Badge = tuple[str, Any]  # Its tone and its text.
TONES = {
    "bought": "success",
    "sent": "success",
    "delivered": "success",
    "rejected": "error",
    "withdrawn": "error",
    "unclear": "warning",
    "deferred": "warning",
    "open": "info",
}


def row_texts(row: Case, listing: Listing, is_gone: bool) -> dict[str, Any]:
    """A row that `is_gone` has left the list, and stays in its place until that is loaded again."""
    title, is_ranked = row.title, not is_gone and listing.sort == "likely"
    forms = dict.fromkeys(words.form_name(case.title) for case in [row, *_covered(row)])
    is_book = title.media_type == "monograph"
    badges = _badges(row, listing.state, is_gone)
    return {
        "id": str(row.pk),
        "version": str(row.version),
        "title": str(title),
        "part": title.part if title.title else "",
        "subtitle": title.subtitle,
        "aside": str(row.region) if row.region_id else title.main_subject_group,
        "byline": byline(title),
        "kind": " · ".join(forms) if is_book else title.get_media_type_display(),
        "pages": _("%(number)s pp.") % {"number": title.pages} if title.pages else "",
        "price": words.price_of(title),
        "is_ranked": is_ranked,
        "why": why_ranked(row, listing.user) if is_ranked else "",
        "badges": format_html_join("", '<span class="badge {}">{}</span>', badges),
    }


def byline(title: Title) -> str:
    """The first name, the publisher and the year, for a line in a list."""
    agents = [agent["name"] for agent in title.people or title.bodies]
    parts = dict.fromkeys([*agents[:1], *title.publishers[:1], str(title.year or "")])
    return " · ".join(filter(None, parts)) or title.host


def _badges(row: Case, folder: str, is_gone: bool) -> Iterator[Badge]:
    yield from _standing(row, folder, is_gone)
    if vars(row).get("is_first") and not is_gone:
        yield "info", _("Always first")
    if row.team_id:
        yield "", row.team
    if row.urgent:
        yield "warning", _("Urgent")
    if row.passed_by and row.state == State.OPEN and not is_gone:
        yield "info", _("From %(name)s") % {"name": name_of(row.passed_by)}
    yield from _holdings(row)
    yield from (("warning", mark) for mark in marks_of(row.title))
    if row.flagged or row.title.withdrawn:
        yield "error", _("Deleted by the source")
    yield from (("hint", hint) for hint in vars(row).get("hints", []))


def _standing(row: Case, folder: str, is_gone: bool) -> Iterator[Badge]:
    lead = row.merged_into if row.state == State.MERGED else None
    if lead and lead.state == State.BOUGHT:
        yield "success", f"{lead.get_state_display()}: {words.form_name(lead.title)}"
    elif row.state not in (State.OPEN, folder):
        yield TONES.get(row.state, ""), row.get_state_display()
    elif is_gone and row.decided_by_id:
        yield "success", _("Owed")
    elif is_gone and row.passed_by_id and row.assignee:
        yield "", _("Passed to %(to)s") % {"to": name_of(row.assignee)}


def _holdings(row: Case) -> Iterator[Badge]:
    finding = row.last_check.finding if row.last_check else ""
    if row.holdings in (Holdings.HELD, Holdings.POSSIBLY_HELD, Holdings.FAILED):
        yield "warning", row.get_holdings_display()
    elif finding == "held_in_print":
        yield "", _("Held in print")
    elif finding == "held_online":
        yield "", _("Held online")
    if any(case.holdings == Holdings.HELD for case in _covered(row)):
        yield "warning", _("Another form is held")


def _covered(row: Case) -> list[Case]:
    return list(vars(row).get("covered", []))
