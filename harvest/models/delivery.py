from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone


class Delivery(models.Model):
    """The titles that one run received from one source, and their profile at that time."""

    run = models.ForeignKey("jobs.Run", models.CASCADE, related_name="deliveries")
    source = models.ForeignKey("harvest.Source", models.CASCADE, related_name="deliveries")
    title_ids = ArrayField(models.BigIntegerField())
    size = models.PositiveIntegerField()
    filled = models.JSONField(default=dict)  # Field → number of titles.
    frequent = models.JSONField(default=dict)  # Field → [value, number of titles], commonest first.
    drops = models.JSONField(default=dict)  # Field → the warning about it.

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.source}, {self.run}"

    @property
    def fault_count(self) -> int:
        return sum(count for _fault, count in self.frequent.get("faults", []))


class SetAside(models.Model):
    """A record that could not be read. The same bytes are kept once, however often they come."""

    source = models.ForeignKey("harvest.Source", models.CASCADE, null=True, related_name="+")
    runs = models.ManyToManyField("jobs.Run", related_name="set_aside")
    digest = models.TextField(unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    origin = models.TextField()  # The file and position, or the OAI identifier.
    record_id = models.TextField(default="")
    day = models.DateField(null=True)  # Of the OAI datestamp.
    reason = models.TextField()
    raw = models.BinaryField()
    resolved = models.BooleanField(default=False)  # A readable version came later.

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["record_id"])]

    def __str__(self) -> str:
        return self.origin
