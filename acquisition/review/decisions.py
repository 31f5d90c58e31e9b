"""Decisions on cases. Each is one transaction, and none overwrites what the person has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch.models import Team
from acquisition.models import Case, Event, Region, Workflow
from acquisition.review import moving
from acquisition.review.changes import BLANK, Conflict, Outcome, Refused, lock, write
from acquisition.review.models import StockRemark
from acquisition.review.staff import name_of, usual_team

State = Case.State


class Action(StrEnum):
    BUY = "buy"
    REJECT = "reject"
    DEFER = "defer"
    PASS = "pass"
    MOVE = "move"
    REOPEN = "reopen"
    NOTE = "note"
    SETTLE = "settle"
    NOT_OWED = "not_owed"


_EVENTS = {
    Action.BUY: Event.Action.BOUGHT,
    Action.REJECT: Event.Action.REJECTED,
    Action.DEFER: Event.Action.DEFERRED,
    Action.PASS: Event.Action.PASSED,
    Action.MOVE: Event.Action.MOVED,
    Action.REOPEN: Event.Action.REOPENED,
    Action.NOTE: Event.Action.NOTED,
    Action.SETTLE: Event.Action.SETTLED,
    Action.NOT_OWED: Event.Action.NOT_OWED,
}
ACTIONS_OF_KIND: dict[str, set[Action]] = {
    Workflow.Kind.SELECT: set(Action) - {Action.SETTLE, Action.NOT_OWED},
    Workflow.Kind.CLAIM: {Action.SETTLE, Action.NOT_OWED, Action.MOVE, Action.REOPEN, Action.NOTE},
}
_ORDER = ("team_id", "subject_number", "collection_focus", "stock_remarks", "urgent")


@dataclass(frozen=True)
class Decision:
    action: Action
    remark: str | None = None  # None keeps the remark that a case has.
    team: Team | None = None  # Without one, the usual team.
    subject_number: str = ""
    collection_focus: str = ""
    stock_remarks: Sequence[str] = ()
    colleague: User | None = None
    workflow: Workflow | None = None
    region: Region | None = None


@transaction.atomic
def decide(case_id: int, user: User, decision: Decision, version: int | None = None) -> Outcome:
    """Raises `Conflict` if the case no longer has that version, and `Refused` if it cannot be."""
    cases = lock(Case.objects.filter(pk=case_id))
    if not cases or version not in (None, cases[0].version):
        raise Conflict(_("This title has changed in the meantime, so nothing was saved."))
    if reason := refusal(cases[0], decision):
        raise Refused(reason)
    return _apply(cases, user, decision)


@transaction.atomic
def decide_many(
    cases: QuerySet[Case], user: User, decision: Decision, was_seen: Callable[[Case], bool]
) -> Outcome:
    """Skips the cases that the decision does not fit, and those that changed unseen."""
    locked = lock(cases)
    seen = [case for case in locked if was_seen(case)]
    fitting = [case for case in seen if not refusal(case, decision)]
    if not seen:
        raise Conflict(_("These titles have changed in the meantime, so nothing was saved."))
    if not fitting:
        raise Refused(refusal(seen[0], decision))
    outcome = _apply(fitting, user, decision)
    outcome.skipped = len(locked) - len(fitting)
    return outcome


def possible_actions(case: Case) -> set[Action]:
    actions = ACTIONS_OF_KIND[case.workflow.kind]
    if case.state == State.SENT:
        # A publisher's answer can show that a claim was wrong, and that ends the reminders.
        return actions & {Action.NOT_OWED}
    if case.state in (State.DELIVERED, State.MOVED, State.MERGED, State.WITHDRAWN):
        return set()
    if case.sent_at:
        return actions & {Action.REOPEN}
    return actions - {Action.REOPEN} if case.state in (State.OPEN, State.UNCLEAR) else actions


def refusal(case: Case, decision: Decision) -> str:
    if decision.action not in possible_actions(case):
        if case.sent_at or case.state == State.SENT:
            return _("This title has been sent, so the decision can no longer be changed.")
        return _("That is not possible for a title in the state “%(state)s”.") % {
            "state": case.get_state_display()
        }
    if decision.action == Action.NOT_OWED and not decision.remark:
        return _("Please give the reason why the title is not owed.")
    if decision.action == Action.PASS and not decision.colleague:
        return _("Please choose a colleague.")
    if decision.action == Action.MOVE and decision.workflow in (None, case.workflow):
        return _("Please choose another workflow.")
    if decision.team and decision.team.workflow_id != case.workflow_id:
        return _("%(team)s does not work for this title's workflow.") % {"team": decision.team}
    return ""


def _apply(cases: list[Case], user: User, decision: Decision) -> Outcome:
    outcome = Outcome()
    alike: dict[tuple[int, bool], list[Case]] = {}
    for case in cases:
        alike.setdefault((case.workflow_id, bool(case.sent_at)), []).append(case)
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
        case Action.BUY:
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
            return remark | decided | region | {"state": State.OPEN, "reason": ""}
        case Action.NOT_OWED:
            return decided | {"state": State.NOT_OWED, "reason": decision.remark}
        case Action.NOTE:
            return remark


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
    if decision.action == Action.BUY:
        return {"to": str(decision.team or usual_team(user, case.workflow))}
    if decision.workflow:
        return {"to": decision.workflow.name, "workflow": decision.workflow.pk}
    if decision.colleague:
        return {"to": name_of(decision.colleague)}
    return {"to": decision.region.name} if decision.region else {}
