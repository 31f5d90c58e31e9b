from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from harvest.models import MediaType


class Profile(models.Model):
    """What a member of staff is responsible for."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="profile")
    short_name = models.CharField(
        _("short name"),
        blank=True,
        help_text=_("A note that starts with it passes the title to this person."),
    )
    media_types = ArrayField(
        models.CharField(choices=MediaType), verbose_name=_("media types"), default=list, blank=True
    )
    subject_groups = ArrayField(
        models.CharField(), verbose_name=_("subject groups"), default=list, blank=True
    )
    usual_team = models.ForeignKey(
        "dispatch.Team",
        models.SET_NULL,
        verbose_name=_("usual team"),
        null=True,
        blank=True,
        related_name="+",
    )
    regions = models.ManyToManyField(
        "acquisition.Region", verbose_name=_("regions"), blank=True, related_name="+"
    )
    stands_in_for = models.ManyToManyField(
        settings.AUTH_USER_MODEL, verbose_name=_("stands in for"), blank=True, related_name="+"
    )
    reminder_day = models.PositiveSmallIntegerField(
        _("weekly mail"),
        choices=WEEKDAYS,
        null=True,
        blank=True,
        help_text=_("Says how many titles wait. No mail is sent while there are none."),
    )
    language = models.CharField(default="", editable=False)  # Of the weekly mail.
    reminded_on = models.DateField(null=True, editable=False)

    class Meta:
        app_label = "review"
        verbose_name = _("responsibilities")
        verbose_name_plural = _("responsibilities")

    def __str__(self) -> str:
        return str(self.user)

    def media_type_labels(self) -> list[str]:
        return [str(kind.label) for kind in MediaType if kind in self.media_types]
