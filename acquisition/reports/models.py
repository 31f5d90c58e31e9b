from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Audit(models.Model):
    """A sample of routed titles that a list keeper judges."""

    first_day = models.DateField()
    last_day = models.DateField()
    per_stratum = models.PositiveIntegerField()
    seed = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.first_day} – {self.last_day}"


class Stratum(models.Model):
    """The titles of an audit's period that one rule took, or that none took."""

    audit = models.ForeignKey(Audit, models.CASCADE, related_name="strata")
    rule_name = models.TextField(default="")
    population = models.PositiveIntegerField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.rule_name or str(_("No rule"))


class Judgement(models.Model):
    stratum = models.ForeignKey(Stratum, models.CASCADE, related_name="judgements")
    title = models.ForeignKey("harvest.Title", models.PROTECT, related_name="judgements")
    routing = models.JSONField()  # The pairs of workflow and region ids that were judged.
    routing_text = models.TextField()
    right = models.BooleanField(null=True)
    judged_at = models.DateTimeField(null=True)
    judged_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.title}: {self.routing_text}"
