from django.db import models


class Alert(models.Model):
    """A trouble that the admins have been told about."""

    name = models.TextField(unique=True)
    told_at = models.DateTimeField()
    is_over = models.BooleanField(default=False)
    incidents = models.PositiveIntegerField(default=1)  # Told of since its last quiet day.

    def __str__(self) -> str:
        return self.name
