"""Keeps checking claimed titles, and closes those that have arrived."""

from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from acquisition.checks.check import check_cases
from acquisition.dispatch.due import IS_CLAIM, UNANSWERED
from acquisition.models import Case, Event
from holdings.models import Holdings
from jobs.models import Run

WEEK, MONTH, YEAR = timedelta(days=7), timedelta(days=30), timedelta(days=365)


def claimed() -> QuerySet[Case]:
    return Case.objects.filter(IS_CLAIM, state=Case.State.SENT)


def check_claimed(run: Run, everything: bool) -> int:
    """Weekly, and monthly once a claim is a year old. Returns how many checks failed."""
    cases, now = claimed().exclude(holdings=Holdings.HELD), timezone.now()
    if not everything:
        young = Q(sent_at__gte=now - YEAR, checked_at__lt=now - WEEK)
        cases = cases.filter(UNANSWERED | young | Q(checked_at__lt=now - MONTH))
    ids = list(cases.values_list("pk", flat=True))
    if ids:
        check_cases(Case.objects.filter(pk__in=ids), run)
    return Case.objects.filter(pk__in=ids, holdings=Holdings.FAILED).count()


@transaction.atomic
def close_arrived(run: Run) -> None:
    held = claimed().filter(holdings=Holdings.HELD).order_by("pk")
    ids = list(held.select_for_update(of=["self"], no_key=True).values_list("pk", flat=True))
    if ids:
        Case.objects.filter(pk__in=ids).update(
            state=Case.State.DELIVERED, delivered_at=timezone.now(), version=F("version") + 1
        )
        Event.objects.bulk_create(Event(case_id=pk, action=Event.Action.DELIVERED) for pk in ids)
        run.count(delivered=len(ids))
