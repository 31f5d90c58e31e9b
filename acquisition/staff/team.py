from datetime import date

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.staff import wording
from jobs.mail import recipients_for


def every_day() -> list[int]:
    return [1, 2, 3, 4, 5, 6, 7]


def usual_formats() -> list[str]:
    return ["txt"]


class Team(models.Model):
    """Who gets the mails of a workflow, and how they look."""

    name = models.CharField(_("name"), unique=True)
    workflow = models.ForeignKey(
        "acquisition.Workflow", models.PROTECT, verbose_name=_("workflow"), related_name="teams"
    )
    regions = models.ManyToManyField(
        "acquisition.Region",
        verbose_name=_("regions"),
        blank=True,
        related_name="teams",
        help_text=_("For claims: the team gets a mail for each region and for each of its parts."),
    )
    addresses = ArrayField(
        models.EmailField(), verbose_name=_("addresses"), default=list, blank=True
    )
    language = models.CharField(_("language"), choices=settings.LANGUAGES, default="de")
    weekdays = ArrayField(
        models.PositiveSmallIntegerField(), verbose_name=_("weekdays"), default=every_day
    )
    sent_fields = ArrayField(
        models.CharField(),
        verbose_name=_("fields to send"),
        default=list,
        blank=True,
        help_text=_("Without a choice, the fields that the workflow shows are sent."),
    )
    formats = ArrayField(models.CharField(), verbose_name=_("attachments"), default=usual_formats)
    order_field = models.ForeignKey(
        "dispatch.OrderField",
        models.PROTECT,
        verbose_name=_("MARC order field"),
        null=True,
        blank=True,
        related_name="teams",
        help_text=_("Without a choice, the first one is used."),
    )
    most_titles = models.PositiveSmallIntegerField(
        _("titles in one mail"),
        default=300,
        validators=[MinValueValidator(1), MaxValueValidator(5000)],
        help_text=_("A larger batch is split into several mails."),
    )
    claims_from_bodies = models.BooleanField(
        _("claim from the issuing body"),
        default=False,
        help_text=_("Letters go to a title's corporate body rather than to its publisher."),
    )
    reminder_days = models.PositiveSmallIntegerField(
        _("days until the next reminder"),
        default=42,
        null=True,
        blank=True,
        validators=[MinValueValidator(1)],
        help_text=_("Leave this empty to send no reminders."),
    )
    # An empty text stands for the standard one in the team's language.
    subject = models.CharField(_("subject"), blank=True, validators=[wording.validate_subject])
    text = models.TextField(_("text of the mail"), blank=True, validators=[wording.validate_text])
    letterhead = models.TextField(
        _("letterhead"),
        blank=True,
        help_text=_("Without one, letters take that of the letter data."),
    )
    letter = models.TextField(_("first letter"), blank=True, validators=[wording.validate_letter])
    reminder_letter = models.TextField(
        _("letter for reminders"), blank=True, validators=[wording.validate_letter]
    )

    class Meta:
        app_label = "dispatch"
        ordering = ["name"]
        verbose_name = _("team")
        verbose_name_plural = _("teams")

    def __str__(self) -> str:
        return self.name

    @property
    def recipients(self) -> list[str]:
        real = (address for address in self.addresses if not address.lower().endswith(".invalid"))
        return recipients_for(real)

    def gets_mail_on(self, day: date) -> bool:
        return day.isoweekday() in self.weekdays

    def template(self, name: str) -> str:
        """The subject, text or letter of that name, with its placeholders."""
        return getattr(self, name) or wording.standard(name, self.workflow.kind)
