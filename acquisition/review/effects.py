"""What a decision writes to cases that are locked, and that it fits."""

from dataclasses import replace
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib.auth.models import User
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from acquisition.funds.charging import UNCHARGED, charges
from acquisition.models import Case, Event, Region
from acquisition.review import moving
from acquisition.review.actions import Action, Decision
from acquisition.review.changes import BLANK, Refused, write
from acquisition.review.notes import is_urgent
from acquisition.routing.rulings import Home, library_in
from acquisition.staff.people import name_of, usual_team

State = Case.State
EVENTS = {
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
    Action.NOT_OURS: Event.Action.NOT_OWED,
}
_ORDER = ("team_id", "subject_number", "collection_focus", "stock_remarks", "urgent", "second_form")


def apply(
    cases: list[Case], user: User | None, decision: Decision, group: UUID, **more: Any
) -> list[Event]:
    """`more` goes into the details of the events."""
    events: list[Event] = []
    if foreign := _in_another_state(cases, decision):
        events += apply(foreign, user, replace(decision, action=Action.NOT_OURS), group, **more)
        cases = [case for case in cases if case not in foreign]
    routed = moving.destinations(cases) if decision.action == Action.NOT_OURS else {}
    if decision.action in (Action.SETTLE, Action.REOPEN):
        moving.call_back([case for case in cases if case.state == State.NOT_OWED], user, group)
    alike: dict[tuple[Any, ...], list[Case]] = {}
    for case in cases:
        kind = (case.workflow_id, bool(case.sent_at), _library_id(case, decision.region))
        onward = routed[case.title_id].workflow if case.title_id in routed else decision.workflow
        kept_remark = case.remark if decision.action == Action.BUY else ""  # It may be urgent.
        alike.setdefault((*kind, kept_remark, onward), []).append(case)
    for (*_kind, onward), part in alike.items():
        changes = changes_of(part[0], user, decision)
        details = details_of(part[0], user, replace(decision, workflow=onward)) | more
        action, note = EVENTS[decision.action], decision.remark or ""
        events += write(
            part, changes, user, action, group, note, charges_of(part, decision), **details
        )
    moving.pass_on(cases, routed, user, group)
    if decision.action == Action.MOVE and decision.workflow:
        moving.open_in(decision.workflow, cases, user, group, decision.region)
    return events


def _in_another_state(cases: list[Case], decision: Decision) -> list[Case]:
    """Nothing is owed to us there, whichever button says so."""
    if decision.action != Action.SETTLE:
        return []
    home = Home()
    return [
        case
        for case in cases
        if (region := decision.region or case.region)
        and not home.includes(region, case.workflow_id, case.rule)
    ]


def changes_of(case: Case, user: User | None, decision: Decision) -> dict[str, Any]:
    remark = {} if decision.remark is None else {"remark": decision.remark}
    no_order = {name: BLANK[name] for name in _ORDER} | UNCHARGED
    decided = {"decided_by_id": user and user.pk, "decided_at": timezone.now()}
    reopened = {"state": State.OPEN, "decided_by_id": None, "decided_at": None}
    match decision.action:
        case Action.BUY | Action.BUY_TOO:
            return remark | decided | _order(case, user, decision) | {"state": State.BOUGHT}
        case Action.REJECT | Action.DEFER | Action.MOVE:
            return remark | decided | no_order | {"state": State(EVENTS[decision.action])}
        case Action.PASS:
            # The remark is for the colleague and stays in the event. The team must not get it.
            assignee = decision.colleague and decision.colleague.pk
            passed = {"assignee_id": assignee, "passed_by_id": user and user.pk, "remark": ""}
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
        case Action.NOT_OURS:
            return decided | {"state": State.NOT_OWED, "reason": _not_ours(decision)}
        case Action.SPLIT:
            is_sure = not (case.doubt or hasattr(case.rule, "lookup"))
            return {"state": State.OPEN if is_sure else State.UNCLEAR, "reason": case.doubt}
        case Action.NOTE:
            return remark


def charges_of(cases: list[Case], decision: Decision) -> dict[int, dict[str, Any]]:
    """What differs between the titles of one purchase."""
    is_purchase = EVENTS[decision.action] == Event.Action.BOUGHT
    return charges(cases, decision.charge, decision.subject_number) if is_purchase else {}


def _not_ours(decision: Decision) -> str:
    with translation.override(settings.STAFF_LANGUAGE):  # The reason is stored for everybody.
        reason = _("Not from our state") + (f" ({decision.region})" if decision.region else "")
    return f"{reason}: {decision.remark}" if decision.remark else reason


def _library_id(case: Case, region: Region | None) -> int:
    return library_in(region, case.rule, case.region, case.library_id)


def _order(case: Case, user: User | None, decision: Decision) -> dict[str, Any]:
    team = decision.team or (user and usual_team(user, case.workflow))
    if team is None:
        raise Refused(_("Please choose a team."))
    remark = case.remark if decision.remark is None else decision.remark
    return {
        "team_id": team.pk,
        "subject_number": decision.subject_number,
        "collection_focus": decision.collection_focus,
        "stock_remarks": list(decision.stock_remarks),
        "urgent": is_urgent(remark, *decision.stock_remarks),
    }


def details_of(case: Case, user: User | None, decision: Decision) -> dict[str, Any]:
    """`to` is for the history, which must still read well once a team has another name."""
    if decision.action in (Action.BUY, Action.BUY_TOO):
        return {"to": str(decision.team or (user and usual_team(user, case.workflow)))}
    if decision.workflow:
        return {"to": decision.workflow.name, "workflow": decision.workflow.pk}
    if decision.colleague:
        return {"to": name_of(decision.colleague)}
    is_owed_there = decision.region and decision.action != Action.NOT_OURS
    return {"to": str(decision.region)} if is_owed_there else {}
