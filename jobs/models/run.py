import json
import time
from collections.abc import Callable
from contextlib import closing
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import connection, models
from django.utils import timezone
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from jobs.counts import count_label
from jobs.errors import Problem
from jobs.registry import label_of


class Cancelled(Problem):
    pass


class OrderedJSONField(models.JSONField[Any, Any]):
    """Keeps the order of keys, which `jsonb` does not."""

    def db_type(self, connection: Any) -> str:
        return "json"

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        return value  # psycopg has decoded it.

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> str:
        return json.dumps(value)


class Run(models.Model):
    """One execution of a job. The row is the truth; a Celery task only carries its id."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    class Origin(models.TextChoices):
        APPLICATION = "application", _("Sichtung")
        COMMAND = "command", _("Command line")
        SCHEDULE = "schedule", _("Schedule")

    UNFINISHED = (State.QUEUED, State.RUNNING)

    kind = models.TextField()
    params = models.JSONField(default=dict)
    state = models.TextField(choices=State, default=State.QUEUED)
    origin = models.TextField(choices=Origin, default=Origin.APPLICATION)
    started_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    language = models.TextField(default=get_language)  # Of its log and its error.
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    cancel_requested = models.BooleanField(default=False)
    step = models.TextField(default="")
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(null=True)
    counts = OrderedJSONField(default=dict)
    log = models.TextField(default="")
    idle = models.BooleanField(default=False)  # It was scheduled and found nothing to do.
    error = models.TextField(default="")

    # A command sets these to show the run in the terminal.
    on_progress: Callable[["Run"], None] | None = None
    on_note: Callable[[str], None] | None = None
    _reported_at = 0.0

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["kind", "-id"]), models.Index(fields=["state"])]

    def __str__(self) -> str:
        return f"{self.label} #{self.pk}"

    @property
    def label(self) -> str:
        return label_of(self.kind)

    @property
    def finished(self) -> bool:
        return self.state not in self.UNFINISHED

    @property
    def can_retry(self) -> bool:
        return self.state in (self.State.FAILED, self.State.CANCELLED)

    @property
    def starter(self) -> str:
        user = self.started_by
        return (user.get_full_name() or user.username) if user else self.get_origin_display()

    @property
    def labelled_counts(self) -> list[tuple[str, int]]:
        return [(gettext(count_label(name, count)), count) for name, count in self.counts.items()]

    @property
    def duration(self) -> timedelta | None:
        if not self.started_at:
            return None
        elapsed = (self.finished_at or timezone.now()) - self.started_at
        return timedelta(seconds=round(elapsed.total_seconds()))

    def progress(self, step: str, done: int = 0, total: int | None = None) -> None:
        """Says where the job is. Raises `Cancelled` once a person has asked for that."""
        is_new_step = step != self.step
        self.step, self.done, self.total = step, done, total
        if self.on_progress:
            self.on_progress(self)
        if is_new_step or time.monotonic() - self._reported_at > 0.5:
            self._report()
            if Run.objects.filter(pk=self.pk, cancel_requested=True).exists():
                raise Cancelled(gettext("The run was cancelled."))

    def count(self, **amounts: int) -> None:
        """Adds to the named counts. `set_aside` is shown as "set aside", and translated so."""
        for name, amount in amounts.items():
            self.counts[name] = self.counts.get(name, 0) + amount

    def note(self, message: str) -> None:
        self.log += f"{timezone.localtime():%H:%M:%S} {message}\n".replace("\0", "")
        if self.on_note:
            self.on_note(message)
        self._report()

    def _report(self) -> None:
        self._reported_at = time.monotonic()
        if not connection.in_atomic_block:
            self.save(update_fields=["step", "done", "total", "counts", "log"])
            return
        # Inside the job's transaction nobody would see it, and the row lock would block a cancel.
        with closing(connection.copy()) as second, second.cursor() as cursor:
            cursor.execute(
                "UPDATE jobs_run SET step = %s, done = %s, total = %s WHERE id IN "
                "(SELECT id FROM jobs_run WHERE id = %s FOR NO KEY UPDATE SKIP LOCKED)",
                [self.step, self.done, self.total, self.pk],
            )
