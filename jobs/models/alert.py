from django.db import models


class Alert(models.Model):
    """A trouble that the admins have been told about."""

    name = models.TextField(unique=True)
    told_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
