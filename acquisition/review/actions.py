"""What a decision can be, and which decisions a case allows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from acquisition.funds.charging import Charge
from acquisition.models import Case, Region, Workflow
from acquisition.staff.team import Team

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
    NOT_OURS = "not_ours"  # Not owed, as it is not from our state. The next rule gets it.
    BUY_TOO = "buy_too"  # Although another form of the work has been decided on.
    SPLIT = "split"


SETTLING = (Action.SETTLE, Action.NOT_OWED, Action.NOT_OURS)
ACTIONS_OF_KIND: dict[str, set[Action]] = {
    Workflow.Kind.SELECT: set(Action) - {*SETTLING, Action.BUY_TOO, Action.SPLIT},
    Workflow.Kind.CLAIM: {*SETTLING, Action.MOVE, Action.REOPEN, Action.NOTE},
}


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
    form_id: int | None = None  # The covered case that is bought in place of this one.
    always: bool = False  # It settles all claims on the title's publisher or body.
    charge: Charge = field(default_factory=Charge)


def possible_actions(case: Case) -> set[Action]:
    actions = ACTIONS_OF_KIND[case.workflow.kind]
    if case.state == State.SENT:
        # A publisher's answer can show that a claim was wrong, and that ends the reminders.
        return actions & {Action.NOT_OWED, Action.NOT_OURS}
    if case.state == State.MERGED and case.merged_into_id:
        return {Action.SPLIT, Action.BUY_TOO} if Action.BUY in actions else {Action.SPLIT}
    if case.state in (State.DELIVERED, State.MOVED, State.MERGED, State.WITHDRAWN):
        return set()
    if case.sent_at:
        return actions & {Action.REOPEN}
    return actions - {Action.REOPEN} if case.state in (State.OPEN, State.UNCLEAR) else actions


def refusal(case: Case, decision: Decision) -> str:
    actions = possible_actions(case)
    if decision.action not in (actions | {Action.BUY_TOO} if Action.BUY in actions else actions):
        if case.sent_at or case.state == State.SENT:
            return _("This title has been sent, so the decision can no longer be changed.")
        return _("That is not possible for a title in the state “%(state)s”.") % {
            "state": case.get_state_display()
        }
    if decision.action == Action.NOTE and decision.remark in (None, case.remark):
        return _("Please type a note first.")
    if decision.action == Action.NOT_OWED and not decision.remark:
        return _("Please give the reason why the title is not owed.")
    if decision.action == Action.PASS and not decision.colleague:
        return _("Please choose a colleague.")
    if decision.action == Action.MOVE and decision.workflow in (None, case.workflow):
        return _("Please choose another workflow.")
    if decision.team and decision.team.workflow_id != case.workflow_id:
        return _("%(team)s does not work for this title's workflow.") % {"team": decision.team}
    return ""
