"""While the trial lasts, sending is paused."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from acquisition.dispatch.teams import Directory
from acquisition.models import Case, Workflow
from acquisition.staff.people import name_of
from jobs.models import Pause


class Share(NamedTuple):
    workflow: str
    recipient: str
    titles: int
    unclear: int


def trial() -> QuerySet[Pause]:
    return Pause.objects.filter(reason=Pause.Reason.TRIAL)


def begin_trial() -> None:
    Pause.objects.get_or_create(reason=Pause.Reason.TRIAL)


def shares() -> list[Share]:
    """The undecided titles of each librarian, and of each team in each region."""
    directory, people = Directory(), User.objects.in_bulk()
    cases = Case.objects.filter(state__in=Case.UNDECIDED).order_by()
    counted = cases.values_list("workflow", "assignee", "region", "state").annotate(n=Count("pk"))
    found: dict[tuple[int, str], list[int]] = {}
    for workflow, assignee, region, state, number in counted:
        if directory.workflows[workflow].kind == Workflow.Kind.SELECT:
            recipient = name_of(people[assignee]) if assignee else _("Unassigned")
        else:
            team, area = directory.destination(workflow, region, None)
            recipient = ", ".join(str(each) for each in (team or _("No team"), area) if each)
        counts = found.setdefault((workflow, recipient), [0, 0])
        counts[0] += number
        counts[1] += number * (state == Case.State.UNCLEAR)
    return [
        Share(directory.workflows[workflow].name, recipient, *counts)
        for (workflow, recipient), counts in sorted(found.items())
    ]
