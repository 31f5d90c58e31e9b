"""The receiving side of a move to another workflow, and of a title that is not ours."""

from collections import defaultdict
from datetime import timedelta
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from acquisition.models import Case, Event, Region, Workflow
from acquisition.register import parties
from acquisition.review.changes import Refused, lock, write
from acquisition.routing.assign import assignee_for
from acquisition.routing.evaluate import Outcome
from acquisition.routing.plan import plans_of
from acquisition.routing.rulings import Claim, Home, onward
from acquisition.signals import cases_routed
from harvest.models import Title

_CLOSED = (Case.State.REJECTED, Case.State.NOT_OWED, Case.State.MOVED)


def open_in(
    workflow: Workflow,
    moved: list[Case],
    user: User | None,
    group: UUID,
    region: Region | None,
    routed: dict[int, Outcome] | None = None,
) -> None:
    """Gives each title an open case there, unless it is on its way there already.

    `routed` has a rule's outcome for each title's id, if the rules have chosen the workflow.
    """
    if (
        region
        and workflow.kind == Workflow.Kind.CLAIM
        and not Home().includes(region, workflow.pk, None)
    ):
        message = _("%(workflow)s claims nothing in %(region)s.")
        raise Refused(message % {"workflow": workflow, "region": region})
    ids = {case.title_id for case in moved}
    known = lock(Case.objects.filter(workflow=workflow, title__in=ids))
    closed = [case for case in known if case.state in _CLOSED]
    if any(case.sent_at for case in closed):
        raise Refused(_("This title has been sent in that workflow before."))
    changes = {"state": Case.State.OPEN, "reason": "", "passed_by_id": user and user.pk}
    changes |= {"decided_by_id": None, "decided_at": None}
    changes |= {"region_id": region.pk} if region else {}
    write(closed, changes, user, Event.Action.REOPENED, group)
    titles = Title.objects.filter(pk__in=ids - {case.title_id for case in known})
    Case.objects.bulk_create(
        _routed_case(title, routed[title.pk], user)
        if routed
        else _new_case(title, workflow, user, region)
        for title in titles
    )
    parties.grow(Case.objects.filter(workflow=workflow, title__in=ids))
    transaction.on_commit(lambda: cases_routed.send(Case))


def claim_of(case: Case) -> Claim:
    return Claim(case.title_id, case.workflow_id, case.rule, case.region)


def destinations(cases: list[Case]) -> dict[int, Outcome]:
    """For the ids of those titles that a later rule takes, what it makes of them."""
    found = onward([claim_of(case) for case in cases], plans_of()) if cases else {}
    return {claim.title_id: outcome for claim, outcome in found.items() if outcome}


def pass_on(cases: list[Case], routed: dict[int, Outcome], user: User | None, group: UUID) -> None:
    by_workflow = defaultdict(list)
    for case in cases:
        if case.title_id in routed:
            by_workflow[routed[case.title_id].workflow].append(case)
    for workflow, part in by_workflow.items():
        open_in(workflow, part, user, group, None, routed)


def call_back(cases: list[Case], user: User | None, group: UUID) -> None:
    """A title that is claimed after all leaves the desk that it was passed on to."""
    passed = Event.objects.filter(
        case__in=cases, action=Event.Action.NOT_OWED, details__has_key="workflow"
    )
    pairs = set(passed.values_list("case__title", "details__workflow"))
    waiting = Case.objects.filter(title__in={pk for pk, _to in pairs}, state__in=Case.UNDECIDED)
    if called := [case for case in lock(waiting) if (case.title_id, case.workflow_id) in pairs]:
        write(called, {"state": Case.State.MOVED}, user, Event.Action.MOVED, group)


def _routed_case(title: Title, outcome: Outcome, user: User | None) -> Case:
    return Case(
        title=title,
        workflow=outcome.workflow,
        rule=outcome.rule,
        library_id=outcome.library_id,
        region=outcome.region,
        assignee_id=outcome.assignee_id,
        state=Case.State.UNCLEAR if outcome.doubt else Case.State.OPEN,
        reason=outcome.doubt,
        wants_print=outcome.rule.wants_print,
        due_on=title.day + timedelta(outcome.workflow.grace_days),
        passed_by=user,
        touched=True,
    )


def _new_case(title: Title, workflow: Workflow, user: User | None, region: Region | None) -> Case:
    selects = workflow.kind == Workflow.Kind.SELECT
    return Case(
        title=title,
        workflow=workflow,
        library_id=workflow.library_id,
        region=None if selects else region,
        assignee=assignee_for(title) if selects else None,
        due_on=title.day + timedelta(workflow.grace_days),
        passed_by=user,
        touched=True,
    )
