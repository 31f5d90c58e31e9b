from datetime import UTC, datetime, time, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from jobs.registry import job_choices, label_of


class Schedule(models.Model):
    """When a job starts by itself. Times missed during downtime fire once, not once each."""

    kind = models.CharField(_("job"), choices=job_choices)
    enabled = models.BooleanField(_("switched on"), default=True)
    at = models.TimeField(_("time of day"), null=True, blank=True, help_text=_("Local time."))
    weekdays = models.CharField(
        _("weekdays"),
        default="1234567",
        validators=[RegexValidator(r"^[1-7]{1,7}\Z")],
        help_text=_("1 is Monday, 7 is Sunday: 12345 means Monday to Friday."),
    )
    every_minutes = models.PositiveIntegerField(
        _("or every … minutes"), null=True, blank=True, validators=[MinValueValidator(1)]
    )
    next_at = models.DateTimeField(_("next start"), editable=False)

    class Meta:
        ordering = ["kind", "at"]
        verbose_name = _("schedule")
        verbose_name_plural = _("schedules")

    def __str__(self) -> str:
        return label_of(self.kind)

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.next_at = self.first_after(timezone.now())
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if (self.at is None) == (self.every_minutes is None):
            raise ValidationError(_("Give either a time of day or a number of minutes."))

    def first_after(self, moment: datetime) -> datetime:
        """Compared in UTC, a time that a clock change skips or repeats comes once that day."""
        zone = timezone.get_default_timezone()
        if self.every_minutes:
            soon = moment.astimezone(UTC) + timedelta(minutes=self.every_minutes)
            if str(soon.astimezone(zone).isoweekday()) in self.weekdays:
                return soon
        days = (moment.astimezone(zone).date() + timedelta(days=n) for n in range(8))
        starts = (
            datetime.combine(day, self.at or time(), zone).astimezone(UTC)
            for day in days
            if str(day.isoweekday()) in self.weekdays
        )
        return next(start for start in starts if start > moment)
