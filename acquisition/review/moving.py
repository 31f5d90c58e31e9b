"""The receiving side of a move to another workflow."""

from datetime import timedelta
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from acquisition.models import Case, Event, Region, Workflow
from acquisition.review.changes import Refused, lock, write
from acquisition.routing.assign import assignee_for
from acquisition.signals import cases_routed
from harvest.models import Title

_CLOSED = (Case.State.REJECTED, Case.State.NOT_OWED, Case.State.MOVED)


def open_in(
    workflow: Workflow, moved: list[Case], user: User, group: UUID, region: Region | None
) -> None:
    """Gives each title an open case there, unless it is on its way there already."""
    ids = {case.title_id for case in moved}
    known = lock(Case.objects.filter(workflow=workflow, title__in=ids))
    closed = [case for case in known if case.state in _CLOSED]
    if any(case.sent_at for case in closed):
        raise Refused(_("This title has been sent in that workflow before."))
    changes = {"state": Case.State.OPEN, "reason": "", "passed_by_id": user.pk}
    changes |= {"decided_by_id": None, "decided_at": None}
    changes |= {"region_id": region.pk} if region else {}
    write(closed, changes, user, Event.Action.REOPENED, group)
    titles = Title.objects.filter(pk__in=ids - {case.title_id for case in known})
    Case.objects.bulk_create(_new_case(title, workflow, user, region) for title in titles)
    transaction.on_commit(lambda: cases_routed.send(Case))


def _new_case(title: Title, workflow: Workflow, user: User, region: Region | None) -> Case:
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
