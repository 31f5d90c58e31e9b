"""Which cases are due for a mail."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch.models import Batch, Line, Promise
from acquisition.lookups.models import AWAITS_LOOKUP
from acquisition.models import Case, Workflow
from holdings.models import Holdings
from jobs.errors import Problem

ROUNDS = (1, 2, 3)  # The first mail, then the first and second reminder.
FRESH_FOR = timedelta(hours=1)

IS_CLAIM = Q(workflow__kind=Workflow.Kind.CLAIM)
STILL_WANTED = Q(flagged=False, title__withdrawn=False) & ~Q(holdings=Holdings.HELD)
UNANSWERED = Q(holdings__in=(Holdings.UNCHECKED, Holdings.FAILED))


@dataclass(frozen=True)
class Scope:
    """What a run or a preview covers. The days are those on which the titles came in."""

    workflow: Workflow | None = None
    first_day: date | None = None
    last_day: date | None = None
    skip_grace: bool = False
    any_weekday: bool = False

    def by_workflow(self) -> list["Scope"]:
        workflows = [self.workflow] if self.workflow else Workflow.objects.all()
        return [replace(self, workflow=workflow) for workflow in workflows]

    def cases(self) -> QuerySet[Case]:
        limits = {
            "workflow": self.workflow,
            "title__day__gte": self.first_day,
            "title__day__lte": self.last_day,
        }
        return Case.objects.filter(**{name: value for name, value in limits.items() if value})

    def batches(self) -> QuerySet[Batch]:
        batches = Batch.objects.defer("text", "html")
        return batches.filter(workflow=self.workflow) if self.workflow else batches


def workflow_named(key: str | None) -> Workflow | None:
    known = {workflow.key: workflow for workflow in Workflow.objects.all()}
    if key is not None and key not in known:
        message = _("There is no workflow “%(key)s”; choose one of %(known)s.")
        raise Problem(message % {"key": key, "known": ", ".join(known)})
    return known.get(key or "")


def due_cases(scope: Scope, round: int) -> QuerySet[Case]:
    """Includes the claims that still need their check."""
    if round > 1:
        return scope.cases().filter(
            IS_CLAIM, STILL_WANTED, _has_appeared(), _reminder_is_due(round)
        )
    claimed = IS_CLAIM & STILL_WANTED & Q(state=Case.State.OPEN) & ~AWAITS_LOOKUP & _has_appeared()
    if not scope.skip_grace:
        claimed &= Q(due_on__lte=timezone.localdate())
    cases = scope.cases().filter(state__in=(Case.State.OPEN, Case.State.BOUGHT), sent_at=None)
    return cases.filter(claimed | (~IS_CLAIM & Q(state=Case.State.BOUGHT)))


def needs_check() -> Q:
    return IS_CLAIM & (UNANSWERED | ~Q(checked_at__gte=timezone.now() - FRESH_FOR))


def _has_appeared() -> Q:
    """An announcement has not, until the month that it names is over."""
    this_month = timezone.localdate().replace(day=1)
    return Q(title__announced=False) | Q(title__announced_for__lt=this_month)


def is_promised() -> Q:
    return Q(Exists(Promise.objects.filter(case=OuterRef("pk"), day__gte=timezone.localdate())))


def _reminder_is_due(round: int) -> Q:
    """The time runs from when the mail before reached the team, not from when it was made.

    It starts again when a person prints the letter anew, or when its e-mail reaches the publisher.
    """
    lines = Line.objects.filter(case=OuterRef("pk"))
    long_ago = timezone.now() - F("batch__team__reminder_days") * timedelta(days=1)
    before = lines.filter(
        Q(printed_at=None) | Q(printed_at__lte=long_ago),
        Q(mailed_in=None) | Q(mailed_in__sent_at__lte=long_ago),
        round=round - 1,
        batch__state__in=Batch.ARRIVED,
        batch__sent_at__lte=long_ago,
    )
    is_next = ~Exists(lines.filter(round=round))
    return Q(Exists(before), is_next, ~is_promised(), state=Case.State.SENT)
