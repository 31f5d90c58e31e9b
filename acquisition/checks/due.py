"""Which cases a run checks."""

from collections.abc import Sequence

from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Case, Workflow
from holdings.models import Holdings
from jobs.errors import Problem

UNSENT = (*Case.UNDECIDED, Case.State.BOUGHT)


def due_cases(
    *,
    workflow: str | None = None,
    now: bool = False,
    again: bool = False,
    first_day: str | None = None,
    last_day: str | None = None,
    media_types: Sequence[str] = (),
    subject_groups: Sequence[str] = (),
) -> QuerySet[Case]:
    """`now` does not wait for the grace period. `again` takes cases that have an answer, too."""
    can_be_chosen = Q(
        state=Case.State.MERGED, merged_into__isnull=False, workflow__kind=Workflow.Kind.SELECT
    )
    cases = Case.objects.filter(Q(state__in=UNSENT) | can_be_chosen, holdings_settled=False)
    if workflow:
        cases = cases.filter(workflow=_workflow(workflow))
    if not now:
        cases = cases.filter(Q(due_on__lte=timezone.localdate()) | Q(workflow__grace_days=0))
    if not again:
        cases = cases.filter(_lacks_an_answer())
    scope = {
        "title__day__gte": first_day,
        "title__day__lte": last_day,
        "title__media_type__in": media_types,
        "title__subject_groups__overlap": subject_groups,
    }
    return cases.filter(**{lookup: value for lookup, value in scope.items() if value})


def _lacks_an_answer() -> Q:
    """An answer from within the grace period is provisional: the publisher may still deliver."""
    is_early = Q(checked_at__date__lt=F("due_on"), workflow__grace_days__gt=0)
    return (
        Q(holdings__in=(Holdings.UNCHECKED, Holdings.FAILED))
        | (is_early & ~Q(holdings=Holdings.HELD))
        | (Q(last_check__isnull=False) & ~Q(last_check__library=F("library")))
    )


def _workflow(key: str) -> Workflow:
    if found := Workflow.objects.filter(key=key).first():
        return found
    known = ", ".join(Workflow.objects.values_list("key", flat=True))
    message = _("There is no workflow “%(key)s”; choose one of: %(known)s.")
    raise Problem(message % {"key": key, "known": known})
