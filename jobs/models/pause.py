from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Pause(models.Model):
    """While there is one, only alerts and password resets go out, and no title becomes sent."""

    class Reason(models.TextChoices):
        RESTORE = (
            "restore",
            _(
                "Sending is paused after a restore, until an admin has marked what the teams "
                "already have and resumes it."
            ),
        )
        TRIAL = (
            "trial",
            _("This is a trial. No mail reaches a team, and no title counts as sent."),
        )

    reason = models.TextField(unique=True)  # Each is ended on its own.
    since = models.DateTimeField(default=timezone.now)  # For a restore, the time of the backup.

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.Reason(self.reason).label)
