"""Gathers what the page of a title shows, with a fixed number of queries."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import QueryDict

from acquisition.display import FIELDS
from acquisition.display.links import links_of
from acquisition.display.marks import marks_of
from acquisition.funds.charging import Funds, correction_of
from acquisition.models import Case, Event
from acquisition.register.parties import parties_for
from acquisition.review import family, grouped, related
from acquisition.review._cases_of import cases_of
from acquisition.review._offered import offered
from acquisition.review.actions import Action, possible_actions
from acquisition.review.desks import Desk, desk_of
from acquisition.review.undo import can_undo
from acquisition.routing.hints import hints_for
from acquisition.staff import people
from harvest.models import Title
from jobs._prepared import planned
from jobs.roles import has_role

_IN_HEAD = ("title", "people", "bodies", "imprint", "links", "media_type", "isbns")
_LONG = ("subjects", "keywords", "notes")  # They must not push the short facts out of sight.
_IN_FOOT = ("issns", "dois", "urns", "states", "issues", "record_id")
_TYPED = (
    *("note", "message", "team", "subject_number", "collection_focus", "form_id", "always"),
    *("fund", "copies", "price"),
)


def sheet_cases() -> QuerySet[Case]:
    joined = ("title", "workflow__fallback_team", "library", "fund", "region", "last_check")
    return Case.objects.select_related(*joined)


def sheet_case(pk: int) -> Case | None:
    return next(iter(_sheet_cases(pk)), None)


@planned
def _sheet_cases(pk: int) -> QuerySet[Case]:
    return sheet_cases().select_related("rule__lookup", "edition__document").filter(pk=pk)


@planned
def _events_of(title_id: int) -> QuerySet[Event]:
    return Event.objects.filter(case__title=title_id).select_related("user")


def title_sheet(title: Title, shown: list[str] | None = None) -> dict[str, Any]:
    names = [name for name in shown or FIELDS if name in FIELDS]
    names.sort(key=lambda name: name in _LONG)
    values = {name: found for name in names if (found := FIELDS[name].values(title))}

    other_forms = related.other_forms(title)

    def labelled(names: list[str]) -> list[tuple[str, Any, list[str]]]:
        return [(name, FIELDS[name].label, values[name]) for name in names]

    return {
        "title": title,
        "values": values,
        "facts": labelled([n for n in values if n not in (*_IN_HEAD, *_IN_FOOT, "summary")]),
        "numbers": labelled([name for name in values if name in _IN_FOOT]),
        "links": links_of(title) if "links" in values else [],
        "hints": hints_for(title),
        "other_forms": other_forms,
        "bought_form": next(filter(related.is_bought, other_forms), None),
        "marks": marks_of(title),
        "wholes": family.wholes_of(title),
    }


def case_sheet(case: Case, user: User) -> dict[str, Any]:
    desk = desk_of(case)
    actions = possible_actions(case) if has_role(user, desk.role) else set()
    if Action.BUY in actions and grouped.with_a_bought_form([case]):
        actions = actions - {Action.BUY} | {Action.BUY_TOO}
    events = _events_of(case.title_id)
    last = next(
        (e for e in reversed(events) if e.case_id == case.pk and "after" in e.details), None
    )
    is_own = last is not None and last.user_id == user.pk
    # A colleague's decision is changed, not undone. Only a move has no other way back.
    may_undo = has_role(user, desk.role) and (is_own or case.state == Case.State.MOVED)
    passing = (e for e in reversed(events) if e.action in (Event.Action.PASSED, Event.Action.MOVED))
    shown = title_sheet(case.title, case.workflow.shown_fields) | family.covered_by(case)
    in_group = {each.title_id for each in shown["covered"]}
    return shown | {
        "other_forms": [each for each in shown["other_forms"] if each.pk not in in_group],
        "case": case,
        "desk": desk,
        "undoable": last if last and may_undo and can_undo(case, last) else None,
        "by_colleague": last if last and last.user_id and not is_own else None,
        "passing": next((e for e in passing if e.user_id == case.passed_by_id), None),
        "other_cases": [each for each in cases_of([case.title_id]) if each.pk != case.pk],
        "track_records": related.track_records(case) if desk.selects else [],
        "party": None if desk.selects else parties_for([case])[case.pk],
        "actions": actions,
        "entered": _entered(case, user),
        "choices": choices(desk),
    }


def choices(desk: Desk) -> dict[str, Any]:
    """What the decision forms offer."""
    found = offered()._asdict()
    for_claims = ("workflows", "regions", "region_options")
    return found if desk.selects else {name: found[name] for name in for_claims}


def entered_again(data: QueryDict) -> dict[str, Any]:
    """The form as it was sent, for a page that shows it once more."""
    typed: dict[str, Any] = {name: data.get(name, "") for name in _TYPED}
    return typed | {"stock_remarks": data.getlist("stock_remarks")}


def _entered(case: Case, user: User) -> dict[str, Any]:
    team = case.team or people.usual_team(user, case.workflow)
    return {
        "note": case.remark,
        "team": str(team.pk) if team else "",
        "subject_number": case.subject_number,
        "collection_focus": case.collection_focus,
        "stock_remarks": case.stock_remarks,
        "fund": str(case.fund_id) if _has_chosen_fund(case) else "",
        "copies": str(case.copies) if case.copies > 1 else "",
        "price": str(correction_of(case) or ""),
    }


def _has_chosen_fund(case: Case) -> bool:
    """Any other follows the subject number, if that is changed."""
    return bool(case.fund_id) and case.fund != Funds().for_subject(case.subject_number, case.title)
