"""Starts and executes runs. A run is alive exactly while some process holds its lock."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from celery import shared_task
from django.contrib.auth.models import User
from django.db import (
    Error,
    InterfaceError,
    OperationalError,
    close_old_connections,
    connection,
    transaction,
)
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from jobs import locks
from jobs.errors import Problem
from jobs.models import Cancelled, Run
from jobs.registry import JOBS
from jobs.translation import run_language

logger = logging.getLogger(__name__)
send_to: Callable[[int], None] | None = None  # Stands in for a broker between processes.


def enqueue(
    kind: str, *, user: User | None = None, origin: str = Run.Origin.APPLICATION, **params: Any
) -> Run:
    """Queues a job for a worker, unless the very same one is waiting already."""
    run = Run.objects.filter(kind=kind, params=params, state=Run.State.QUEUED).first()
    if run is None:
        run = Run.objects.create(kind=kind, params=params, started_by=user, origin=origin)
    transaction.on_commit(lambda: send(run))
    return run


def send(run: Run) -> None:
    try:
        (send_to or execute_run.delay)(run.pk)
    except Exception as error:  # The row stays queued, and the scheduler sends it again.
        logger.warning("The broker did not take %s: %s", run, error)


def create_inline(kind: str, params: dict[str, Any]) -> Run:
    return Run.objects.create(
        kind=kind, params=params, origin=Run.Origin.COMMAND, state=Run.State.RUNNING
    )


@shared_task(name="sichtung.execute_run")
def execute_run(run_id: int) -> None:
    close_old_connections()
    try:
        with connection.cursor() as cursor:
            # Every search reads all entries that wait to be sorted into an index. Keep them few.
            cursor.execute("SET gin_pending_list_limit = '256kB'")
        if run := Run.objects.filter(pk=run_id).first():
            execute(run)
    except (OperationalError, InterfaceError) as error:
        reason = str(error).splitlines()[0]
        logger.warning("Run %d will be picked up again: %s", run_id, reason)
        connection.close()
        with suppress(Error):  # A full disk, say, should be readable on the run's page.
            Run.objects.filter(pk=run_id, state=Run.State.RUNNING).update(error=reason)


def lock_name(run: Run) -> str:
    return f"run:{run.pk}"


def execute(run: Run) -> Run:
    """Does nothing if the run is finished, or alive in another process."""
    with locks.try_lock(lock_name(run)) as taken:
        run.refresh_from_db()
        if taken and not run.finished:
            with _speaking(run.language):
                _attempt(run)
    return run


def cancel(run: Run) -> None:
    """A waiting run ends at once, a live one at its next report of progress."""
    Run.objects.filter(pk=run.pk).update(cancel_requested=True)
    execute(run)


def finish(run: Run, state: str, error: str = "") -> None:
    run.state, run.error, run.finished_at = state, error.replace("\0", ""), timezone.now()
    run.save()


@contextmanager
def _speaking(language: str) -> Iterator[None]:
    token = run_language.set(language)
    try:
        with translation.override(language):
            yield
    finally:
        run_language.reset(token)


def _attempt(run: Run) -> None:
    run.state, run.started_at, run.attempts = Run.State.RUNNING, timezone.now(), run.attempts + 1
    run.save(update_fields=["state", "started_at", "attempts"])
    try:
        if run.cancel_requested:
            raise Cancelled(_("The run was cancelled."))
        JOBS[run.kind].function(run, **run.params)
    except Cancelled as problem:
        finish(run, Run.State.CANCELLED, str(problem))
    except Problem as problem:
        finish(run, Run.State.FAILED, str(problem))
    except (OperationalError, InterfaceError):
        raise  # The database is away. The run stays unfinished and is picked up again.
    except Exception as error:
        logger.exception("%s failed", run)
        reason = _("An unexpected error occurred: %(error)s") % {"error": repr(error)}
        finish(run, Run.State.FAILED, reason)
    else:
        run.idle = run.origin == Run.Origin.SCHEDULE and not any(run.counts.values())
        finish(run, Run.State.DONE)
