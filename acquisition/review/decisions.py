"""Decisions on cases. Each is one transaction, and none overwrites what the person has not seen."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Case, Event, Region
from acquisition.publications import covering
from acquisition.review import grouped, moving
from acquisition.review.actions import Action, Decision, refusal
from acquisition.review.changes import BLANK, Conflict, Outcome, Refused, lock, write
from acquisition.review.models import StockRemark
from acquisition.signals import cases_routed
from acquisition.staff.people import name_of, usual_team

__all__ = ["Action", "Decision", "decide", "decide_many"]

State = Case.State
_EVENTS = {
    Action.BUY: Event.Action.BOUGHT,
    Action.BUY_TOO: Event.Action.BOUGHT,
    Action.SPLIT: Event.Action.SPLIT,
    Action.REJECT: Event.Action.REJECTED,
    Action.DEFER: Event.Action.DEFERRED,
    Action.PASS: Event.Action.PASSED,
    Action.MOVE: Event.Action.MOVED,
    Action.REOPEN: Event.Action.REOPENED,
    Action.NOTE: Event.Action.NOTED,
    Action.SETTLE: Event.Action.SETTLED,
    Action.NOT_OWED: Event.Action.NOT_OWED,
}
_ORDER = ("team_id", "subject_number", "collection_focus", "stock_remarks", "urgent", "second_form")


@transaction.atomic
def decide(case_id: int, user: User, decision: Decision, version: int | None = None) -> Outcome:
    """Raises `Conflict` if the case no longer has that version, and `Refused` if it cannot be."""
    is_grouped = grouped.hold_if_grouped(Case.objects.filter(pk=case_id))
    cases = lock(Case.objects.filter(pk=case_id))
    if not cases or version not in (None, cases[0].version):
        raise Conflict(_("This title has changed in the meantime, so nothing was saved."))
    if reason := refusal(cases[0], decision):
        raise Refused(reason)
    if is_grouped:
        return _apply_in_group(cases[0], user, decision)
    return _apply(cases, user, decision)


@transaction.atomic
def decide_many(
    cases: QuerySet[Case], user: User, decision: Decision, was_seen: Callable[[Case], bool]
) -> Outcome:
    """Skips the cases that the decision does not fit, and those that changed unseen."""
    grouped.hold_if_grouped(cases)
    locked = lock(cases)
    seen = [case for case in locked if was_seen(case)]
    fitting = [case for case in seen if not refusal(case, decision)]
    if not seen:
        raise Conflict(_("Somebody else has changed these titles, so nothing was saved."))
    if decision.action in (Action.BUY_TOO, Action.SPLIT):
        raise Refused(_("That is possible for one title at a time."))
    if decision.action == Action.BUY:
        doubles = grouped.with_a_bought_form(fitting)
        fitting = [case for case in fitting if case.pk not in doubles]
    if not fitting:
        raise Refused(refusal(seen[0], decision) or _bought_already())
    outcome = _apply(fitting, user, decision)
    outcome.skipped = len(locked) - len(fitting)
    if decision.action == Action.MOVE:
        covering.cover([case.title_id for case in fitting])
    return outcome


def _apply_in_group(case: Case, user: User, decision: Decision) -> Outcome:
    """The covered cases go with the decision, so one undo takes all of it back."""
    is_second = bool(grouped.with_a_bought_form([case]))
    if decision.action == Action.BUY and is_second:
        raise Refused(_bought_already())
    outcome, decided, more = Outcome(), case, {}
    if decision.action == Action.SPLIT:
        more = grouped.split_off(case)
        transaction.on_commit(lambda: cases_routed.send(Case))
    elif decision.action == Action.BUY and decision.form_id not in (None, case.pk):
        decided = grouped.change_lead(case, decision.form_id or 0, user, outcome.group)
        more = {"work": case.title_id}
    if decided is case and decision.action not in (Action.SPLIT, Action.BUY_TOO):
        outcome = _apply([case], user, decision)
    else:
        changes = _changes(decided, user, decision) | {"merged_into_id": None}
        changes |= (
            {} if decision.action == Action.SPLIT else {"second_form": is_second, "reason": ""}
        )
        changes |= {} if decided is case else {"assignee_id": case.assignee_id}
        details = _details(decided, user, decision) | more
        action, note = _EVENTS[decision.action], decision.remark or ""
        outcome.events = write([decided], changes, user, action, outcome.group, note, **details)
    covering.cover([case.title_id, *more.get("apart", [])])
    return outcome


def _bought_already() -> str:
    return _("Another form of this work has been bought. Choose “Buy this form too” to have both.")


def _apply(cases: list[Case], user: User, decision: Decision) -> Outcome:
    outcome = Outcome()
    alike: dict[tuple[int, bool, int], list[Case]] = {}
    for case in cases:
        kind = (case.workflow_id, bool(case.sent_at), _library_id(case, decision.region))
        alike.setdefault(kind, []).append(case)
    for part in alike.values():
        changes = _changes(part[0], user, decision)
        action, details = _EVENTS[decision.action], _details(part[0], user, decision)
        note = decision.remark or ""
        outcome.events += write(part, changes, user, action, outcome.group, note, **details)
    if decision.action == Action.MOVE and decision.workflow:
        moving.open_in(decision.workflow, cases, user, outcome.group, decision.region)
    return outcome


def _changes(case: Case, user: User, decision: Decision) -> dict[str, Any]:
    remark = {} if decision.remark is None else {"remark": decision.remark}
    no_order = {name: BLANK[name] for name in _ORDER}
    decided = {"decided_by_id": user.pk, "decided_at": timezone.now()}
    reopened = {"state": State.OPEN, "decided_by_id": None, "decided_at": None}
    match decision.action:
        case Action.BUY | Action.BUY_TOO:
            return remark | decided | _order(case, user, decision) | {"state": State.BOUGHT}
        case Action.REJECT | Action.DEFER | Action.MOVE:
            return remark | decided | no_order | {"state": State(_EVENTS[decision.action])}
        case Action.PASS:
            # The remark is for the colleague and stays in the event. The team must not get it.
            assignee = decision.colleague and decision.colleague.pk
            passed = {"assignee_id": assignee, "passed_by_id": user.pk, "remark": ""}
            return reopened | no_order | passed
        case Action.REOPEN:
            state = State.SENT if case.sent_at else State.OPEN
            return remark | reopened | no_order | {"state": state, "reason": ""}
        case Action.SETTLE:
            region = {"region_id": decision.region.pk} if decision.region else {}
            region["library_id"] = _library_id(case, decision.region)
            return remark | decided | region | {"state": State.OPEN, "reason": ""}
        case Action.NOT_OWED:
            return decided | {"state": State.NOT_OWED, "reason": decision.remark}
        case Action.SPLIT:
            is_sure = not (case.doubt or hasattr(case.rule, "lookup"))
            return {"state": State.OPEN if is_sure else State.UNCLEAR, "reason": case.doubt}
        case Action.NOTE:
            return remark


def _library_id(case: Case, region: Region | None) -> int:
    """The library follows a new region if the rule says so and made no exception for the title."""
    if not (region and region.library_id and case.rule and case.rule.library_of_region):
        return case.library_id
    regional = case.region and case.region.library_id
    usual = regional or case.rule.library_id or case.workflow.library_id
    return region.library_id if case.library_id == usual else case.library_id


def _order(case: Case, user: User, decision: Decision) -> dict[str, Any]:
    team = decision.team or usual_team(user, case.workflow)
    if team is None:
        raise Refused(_("Please choose a team."))
    typed = (decision.remark or "").replace(";", ",").split(",")
    said = {text.strip(" .!").casefold() for text in [*decision.stock_remarks, *typed]}
    pressing = StockRemark.objects.filter(urgent=True).values_list("text", flat=True)
    return {
        "team_id": team.pk,
        "subject_number": decision.subject_number,
        "collection_focus": decision.collection_focus,
        "stock_remarks": list(decision.stock_remarks),
        "urgent": any(said) and any(text.casefold() in said for text in pressing),
    }


def _details(case: Case, user: User, decision: Decision) -> dict[str, Any]:
    """`to` is for the history, which must still read well once a team has another name."""
    if decision.action in (Action.BUY, Action.BUY_TOO):
        return {"to": str(decision.team or usual_team(user, case.workflow))}
    if decision.workflow:
        return {"to": decision.workflow.name, "workflow": decision.workflow.pk}
    if decision.colleague:
        return {"to": name_of(decision.colleague)}
    return {"to": decision.region.name} if decision.region else {}
