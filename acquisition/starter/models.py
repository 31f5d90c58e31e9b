from django.db import models


class StarterState(models.Model):
    """The one row that remembers what the starter configuration has offered this library."""

    digest = models.TextField(default="")  # Of the data files when they were last loaded.
    offered = models.JSONField(default=dict)  # The values of each row and entry, by its name.
    # The library has put a configuration of its own in its place, and wants no additions.
    replaced = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)  # Given in the set-up. Empty if it was never run.

    def __str__(self) -> str:
        return self.digest


class Correction(models.Model):
    """Our new version of a row or entry that the library has changed. An admin decides on it."""

    name = models.TextField(unique=True)  # As in `StarterState.offered`.
    values = models.JSONField()
    retired = models.BooleanField(default=False)  # The new release no longer has it.

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
