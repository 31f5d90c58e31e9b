"""Fires due schedules and picks up lost runs. Any number of schedulers may run at once."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from jobs import locks, runner
from jobs.models import Run, Schedule
from jobs.registry import JOBS

RESEND_AFTER = timedelta(seconds=20)
MOST_ATTEMPTS = 5


def create_schedules() -> None:
    known = set(Schedule.objects.values_list("kind", flat=True))
    for kind, job in JOBS.items():
        if kind not in known and (job.at or job.every_minutes):
            Schedule.objects.create(kind=kind, at=job.at, every_minutes=job.every_minutes)


def fire_schedules(now: datetime) -> None:
    with transaction.atomic(), translation.override(settings.STAFF_LANGUAGE):
        due = Schedule.objects.filter(enabled=True, next_at__lte=now, kind__in=JOBS)
        for schedule in due.select_for_update(skip_locked=True):
            runner.enqueue(schedule.kind, origin=Run.Origin.SCHEDULE)
            Schedule.objects.filter(pk=schedule.pk).update(next_at=schedule.first_after(now))


def pick_up_lost_runs(now: datetime) -> None:
    for run in Run.objects.filter(state__in=Run.UNFINISHED, sent_at__lt=now - RESEND_AFTER):
        with locks.try_lock(runner.lock_name(run)) as is_unattended:
            is_lost = is_unattended and _may_continue(run)
        if is_lost:
            Run.objects.filter(pk=run.pk).update(sent_at=timezone.now())
            runner.send(run)


def _may_continue(run: Run) -> bool:
    run.refresh_from_db()
    if run.finished:
        return False
    if run.origin == Run.Origin.COMMAND:
        runner.finish(run, Run.State.FAILED, _("The command was interrupted."))
    elif run.attempts >= MOST_ATTEMPTS:
        reason = _("This run broke off %(count)d times.") % {"count": run.attempts}
        runner.finish(run, Run.State.FAILED, f"{reason} {run.error}".strip())
    return not run.finished
