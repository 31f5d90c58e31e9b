from django.conf import settings
from django.db import models
from django.utils import timezone


class Ranking(models.Model):
    """The state of one librarian's list. Without an assignee: of the titles that are nobody's."""

    assignee = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+"
    )
    basis = models.TextField(default="")  # What it was made from. While that holds, it stays.
    is_ready = models.BooleanField(default=False)  # There was enough to learn from.
    is_default = models.BooleanField(default=False)
    viewed_at = models.DateTimeField(null=True)  # Keeps the order still, and is shown to nobody.

    def __str__(self) -> str:
        return str(self.assignee or "")


class Score(models.Model):
    """How likely a case is to be bought. It stays as it is once the case is decided."""

    # Without a constraint, so that scoring never blocks or fails the removal of a case by routing.
    case = models.OneToOneField(
        "acquisition.Case", models.CASCADE, primary_key=True, db_constraint=False
    )
    made_for = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+"
    )
    value = models.FloatField()
    reasons = models.JSONField(default=list)  # The fields of each `Reason`.
    scored_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.value:.2f}"


class PastOrder(models.Model):
    """A title that the library bought before it had Sichtung."""

    file_name = models.TextField(db_index=True)
    traits = models.JSONField()
    is_described = models.BooleanField(default=True)  # Otherwise only its ISBN is known.
    subject_group = models.TextField(default="")
    media_type = models.TextField(default="")

    def __str__(self) -> str:
        return self.file_name
