from django.db import models


class StarterState(models.Model):
    """The one row that remembers what the starter configuration has offered this library."""

    digest = models.TextField(default="")  # Of the data files when they were last loaded.
    offered = models.JSONField(default=list)
    # The library has put a configuration of its own in its place, and wants no additions.
    replaced = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.digest
