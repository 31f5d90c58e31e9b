from django.db import models
from django.utils.translation import gettext_lazy as _


class HarvestDay(models.Model):
    """One UTC day of one source, and how its latest harvest went."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        FAILED = "failed", _("Failed")
        PARTIAL = "partial", _("Not over yet")
        DONE = "done", _("Done")
        GIVEN_UP = "given_up", _("Given up")

    UNFINISHED = (State.WAITING, State.RUNNING, State.FAILED)

    source = models.ForeignKey("harvest.Source", models.CASCADE, related_name="days")
    day = models.DateField()
    state = models.TextField(choices=State, default=State.WAITING)
    run = models.ForeignKey("jobs.Run", models.SET_NULL, null=True, related_name="+")
    started_at = models.DateTimeField(null=True)
    received = models.PositiveIntegerField(default=0)
    expected = models.PositiveIntegerField(null=True)  # The server's count, if it gave one.
    position = models.JSONField(null=True)  # A `harvest.oai.Position` to resume from.
    error = models.TextField(default="")

    class Meta:
        ordering = ["day"]
        constraints = [models.UniqueConstraint(fields=["source", "day"], name="day_once")]

    def __str__(self) -> str:
        return f"{self.source}, {self.day}"
