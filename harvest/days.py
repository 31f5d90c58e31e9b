"""Which days a harvest has to do. They are UTC days, as OAI-PMH datestamps are."""

from datetime import UTC, date, datetime, time, timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from harvest.models import HarvestDay, SetAside, Source
from jobs.errors import Problem

FIRST_HARVEST = timedelta(days=7)
_EARLIEST = date(1990, 1, 1)
_LONGEST_CATCH_UP = timedelta(days=365)
_RETRY_SET_ASIDE = timedelta(days=14)


def today() -> date:
    return timezone.now().astimezone(UTC).date()


def end_of(day: date) -> datetime:
    return datetime.combine(day + timedelta(days=1), time(), UTC)


def check_period(first: date, last: date) -> None:
    if first > today():
        raise Problem(_("The first day, %(first)s, lies in the future.") % {"first": first})
    if first > last:
        message = _("The first day, %(first)s, lies after the last day, %(last)s.")
        raise Problem(message % {"first": first, "last": last})
    if first < _EARLIEST:
        raise Problem(_("The first day must not lie before %(day)s.") % {"day": _EARLIEST})


def days_of_period(source: Source, first: date, last: date) -> list[HarvestDay]:
    """All of them, except those that an interrupted harvest of the period had finished."""
    if today() - last < _LONGEST_CATCH_UP:  # A look at old days does not start the daily harvest.
        _begin(source, first)
    _create_days(source, first, min(last, today()))
    days = list(source.days.filter(day__range=(first, last)))
    interrupted = {day.run_id for day in days if day.state == HarvestDay.State.RUNNING} - {None}
    return [d for d in days if d.state != HarvestDay.State.DONE or d.run_id not in interrupted]


def days_due(source: Source) -> list[HarvestDay]:
    """New and unfinished days, and those in which more may turn up. Failed days come last."""
    _create_days(source, _begin(source, today() - FIRST_HARVEST), today())
    unread = SetAside.objects.filter(
        source=source, resolved=False, created_at__gt=timezone.now() - _RETRY_SET_ASIDE
    )
    certain = ~Q(state=HarvestDay.State.DONE) | Q(day__in=unread.values("day"))
    due = set(source.days.filter(certain).values_list("pk", flat=True))
    recheck = timedelta(days=source.recheck_days)
    days = [
        day
        for day in source.days.exclude(state=HarvestDay.State.GIVEN_UP)
        if day.pk in due or not day.started_at or day.started_at < end_of(day.day) + recheck
    ]
    return sorted(days, key=lambda day: day.state == HarvestDay.State.FAILED)


def _begin(source: Source, day: date) -> date:
    if source.first_day is None:
        source.first_day = day
        source.save(update_fields=["first_day"])
    return source.first_day


def _create_days(source: Source, first: date, last: date) -> None:
    wanted = {first + timedelta(days=number) for number in range((last - first).days + 1)}
    missing = wanted - set(source.days.values_list("day", flat=True))
    HarvestDay.objects.bulk_create(HarvestDay(source=source, day=day) for day in sorted(missing))
