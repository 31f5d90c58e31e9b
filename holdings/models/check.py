from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Holdings(models.TextChoices):
    UNCHECKED = "unchecked", _("Not checked yet")
    HELD = "held", _("Held")
    POSSIBLY_HELD = "possibly_held", _("Possibly held")
    NOT_HELD = "not_held", _("Not held")
    FAILED = "failed", _("Check failed")


class Check(models.Model):
    """The answer to "does this library have this title?" at one time."""

    title = models.ForeignKey("harvest.Title", models.CASCADE, related_name="checks")
    library = models.ForeignKey("holdings.Library", models.PROTECT, related_name="checks")
    result = models.TextField(choices=Holdings)
    checked_at = models.DateTimeField(default=timezone.now)
    record_url = models.TextField(default="")
    other_libraries = models.JSONField(default=list)  # ISILs.

    def __str__(self) -> str:
        return self.summary()

    def summary(self) -> str:
        """The result and its evidence in a line of plain text, for mails and exports."""
        return self.get_result_display()
