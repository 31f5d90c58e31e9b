"""What is wrong with the unattended work, as the runs and schedules show it."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db.models import F
from django.utils.translation import gettext as _

from jobs.models import Run, Schedule
from jobs.registry import label_of

FAILURES_IN_A_ROW = 3
HARVEST_SILENCE = timedelta(days=3)
OVERDUE = timedelta(minutes=5)


def find_troubles(now: datetime) -> dict[str, str]:
    """A sentence for each trouble, by a name that stays the same while it lasts."""
    troubles = dict(_failing_jobs())
    scheduled = Schedule.objects.filter(enabled=True)
    if scheduled.filter(next_at__lt=now - OVERDUE).exists():
        troubles["scheduler"] = _("Scheduled jobs are overdue: the scheduler is not running.")
    if _nobody_works(now):
        troubles["worker"] = _("Jobs are waiting, but no worker takes them.")
    if scheduled.filter(kind="harvest").exists() and _harvest_is_silent(now):
        troubles["harvest"] = _("No harvest has succeeded for three days.")
    return troubles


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
