"""Decisions on cases. Each is one transaction, and none overwrites what the person has not seen."""

from collections.abc import Callable, Collection

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from acquisition.funds.balances import overdrawn
from acquisition.models import Case
from acquisition.publications import covering, groups
from acquisition.register.models import Party
from acquisition.review import effects, grouped, remembering
from acquisition.review.actions import SETTLING, Action, Decision, refusal
from acquisition.review.changes import Conflict, Outcome, Refused, lock, lock_one, write
from acquisition.signals import cases_routed

__all__ = ["Action", "Decision", "decide", "decide_many"]

State = Case.State
_WITHIN_A_WORK = (Action.BUY, Action.BUY_TOO, Action.REJECT, Action.DEFER, Action.PASS, Action.NOTE)


@transaction.atomic
def decide(case_id: int, user: User, decision: Decision, version: int | None = None) -> Outcome:
    """Raises `Conflict` if the case no longer has that version, and `Refused` if it cannot be."""
    if decision.always:
        groups.hold()
    is_grouped = grouped.hold_if_grouped(
        Case.objects.filter(pk=case_id), stays_within=decision.action in _WITHIN_A_WORK
    )
    cases = lock_one(case_id)
    if not cases or version not in (None, cases[0].version):
        raise Conflict(_("This title has changed in the meantime, so nothing was saved."))
    if reason := refusal(cases[0], decision):
        raise Refused(reason)
    if is_grouped:
        return _warned(_apply_in_group(cases[0], user, decision))
    return _warned(_apply(cases, user, decision))


@transaction.atomic
def decide_many(
    cases: QuerySet[Case], user: User, decision: Decision, was_seen: Callable[[Case], bool]
) -> Outcome:
    """Skips the cases that the decision does not fit, and those that changed unseen."""
    if decision.always:
        groups.hold()
    grouped.hold_if_grouped(cases, stays_within=decision.action in _WITHIN_A_WORK)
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
    if decision.action in (Action.MOVE, Action.REOPEN, *SETTLING):
        covering.cover([case.title_id for case in fitting])
    return _warned(outcome)


def follow_rulings(parties: Collection[Party], user: User | None, outcome: Outcome) -> None:
    """Brings the parties' open claims in line with the register. Call it under `groups.hold`."""
    done = [event.case_id for event in outcome.events]
    for (party, decision), cases in remembering.due_decisions(parties, done).items():
        outcome.others += len(effects.apply(cases, user, decision, outcome.group, follows=party.pk))
        covering.cover([case.title_id for case in cases])
    outcome.others += remembering.route_untouched(parties)


def _warned(outcome: Outcome) -> Outcome:
    outcome.warnings = overdrawn(event.case for event in outcome.events)
    return outcome


def _apply(cases: list[Case], user: User, decision: Decision) -> Outcome:
    outcome = Outcome()
    outcome.events = effects.apply(cases, user, decision, outcome.group)
    if decision.always and decision.action in SETTLING:
        outcome.parties = remembering.remember(outcome.events, decision, user)
        follow_rulings(outcome.parties, user, outcome)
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
        changes = effects.changes_of(decided, user, decision) | {"merged_into_id": None}
        changes |= (
            {} if decision.action == Action.SPLIT else {"second_form": is_second, "reason": ""}
        )
        changes |= {} if decided is case else {"assignee_id": case.assignee_id}
        details = effects.details_of(decided, user, decision) | more
        action, note = effects.EVENTS[decision.action], decision.remark or ""
        own = effects.charges_of([decided], decision)
        outcome.events = write(
            [decided], changes, user, action, outcome.group, note, own, **details
        )
    covering.cover([case.title_id, *more.get("apart", [])])
    return outcome


def _bought_already() -> str:
    return _("Another form of this work has been bought. Choose “Buy this form too” to have both.")
