"""What is wrong with the unattended work."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import F
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from jobs import locks
from jobs.models import Run, Schedule
from jobs.registry import label_of
from jobs.runner import lock_name

FAILURES_IN_A_ROW = 3
HARVEST_SILENCE = timedelta(days=3)
OVERDUE = timedelta(minutes=5)
_FROZEN_AFTER = timedelta(minutes=15)  # A mail server may take ten minutes to answer.
_LEAST_FREE = 2 * 1024**3  # What PostgreSQL may need for its write-ahead log alone.

_Watch = Callable[[datetime], Iterator[tuple[str, str]]]
_WATCHES: list[_Watch] = []


def watch(function: _Watch) -> _Watch:
    """Registers a function that yields further troubles, each as its name and a sentence."""
    _WATCHES.append(function)
    return function


def find_troubles(now: datetime) -> dict[str, str]:
    """A sentence for each trouble, by a name that stays the same while it lasts."""
    troubles = dict(_failing_jobs())
    scheduled = Schedule.objects.filter(enabled=True)
    if scheduled.filter(next_at__lt=now - OVERDUE).exists():
        troubles["scheduler"] = _("Scheduled jobs are overdue: the scheduler is not running.")
    if frozen := _frozen_run(now):
        sentence = _("A worker is frozen: %(run)s has shown no sign of life for 15 minutes.")
        troubles["worker"] = sentence % {"run": frozen}
    elif _nobody_works(now):
        troubles["worker"] = _("Jobs are waiting, but no worker takes them.")
    if scheduled.filter(kind="harvest").exists() and _harvest_is_silent(now):
        troubles["harvest"] = _("No harvest has succeeded for three days.")
    return troubles | {name: text for each in _WATCHES for name, text in each(now)}


@watch
def _full_disk(now: datetime) -> Iterator[tuple[str, str]]:
    for folder in filter(None, (settings.BACKUP_FOLDER, settings.HOME)):
        with suppress(OSError):
            disk = shutil.disk_usage(folder)
            if disk.free < min(_LEAST_FREE, disk.total / 10):
                sentence = _("The disk of %(folder)s is nearly full: %(free)s are left.")
                yield "disk", sentence % {"folder": folder, "free": filesizeformat(disk.free)}


def _frozen_run(now: datetime) -> Run | None:
    """One that lost its worker is sent again, and so is no longer among these."""
    since = now - _FROZEN_AFTER
    long = Run.objects.filter(
        state=Run.State.RUNNING, started_at__lt=since, sent_at__lte=F("started_at")
    )
    return next((run for run in long if not locks.is_at_work(lock_name(run), since)), None)


def _failing_jobs() -> Iterator[tuple[str, str]]:
    # Only scheduled kinds: three bad uploads in a row are no fault of the system.
    for kind in set(Schedule.objects.filter(enabled=True).values_list("kind", flat=True)):
        ended = Run.objects.filter(kind=kind, state__in=[Run.State.DONE, Run.State.FAILED])
        latest = list(ended.only("state", "error")[:FAILURES_IN_A_ROW])
        if [run.state for run in latest] == [Run.State.FAILED] * FAILURES_IN_A_ROW:
            sentence = _("The job “%(job)s” keeps failing: %(reason)s")
            yield f"job:{kind}", sentence % {"job": label_of(kind), "reason": latest[0].error}


def _nobody_works(now: datetime) -> bool:
    waiting = Run.objects.filter(state=Run.State.QUEUED, created_at__lt=now - OVERDUE)
    # The scheduler keeps sending a run whose worker died; a live one was sent before it started.
    alive = Run.objects.filter(state=Run.State.RUNNING, sent_at__lte=F("started_at"))
    just_ended = Run.objects.filter(finished_at__gt=now - timedelta(minutes=1))
    return waiting.exists() and not alive.exists() and not just_ended.exists()


def _harvest_is_silent(now: datetime) -> bool:
    since = now - HARVEST_SILENCE
    is_new_installation = not Run.objects.filter(created_at__lt=since).exists()
    succeeded = Run.objects.filter(kind="harvest", state=Run.State.DONE, finished_at__gte=since)
    return not is_new_installation and not succeeded.exists()
