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
        verbose_name = _("responsibilities")
        verbose_name_plural = _("responsibilities")

    def __str__(self) -> str:
        return str(self.user)

    def media_type_labels(self) -> list[str]:
        return [str(kind.label) for kind in MediaType if kind in self.media_types]


class SavedSearch(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="searches")
    desk = models.TextField()
    name = models.CharField(max_length=80)
    params = models.TextField()  # The query string of the desk's address.

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["user", "desk", "name"], name="search_once")]

    def __str__(self) -> str:
        return self.name


class StockRemark(models.Model):
    text = models.CharField(_("text"), unique=True)
    urgent = models.BooleanField(_("makes the purchase urgent"), default=False)
    position = models.PositiveSmallIntegerField(_("order"), default=0)

    class Meta:
        ordering = ["position", "text"]
        verbose_name = _("stock remark")
        verbose_name_plural = _("stock remarks")

    def __str__(self) -> str:
        return self.text


class CollectionFocus(models.Model):
    name = models.CharField(_("name"), unique=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("collection focus")
        verbose_name_plural = _("collection focuses")

    def __str__(self) -> str:
        return self.name
