from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.concordances.keys import entry_key


class Concordance(models.Model):
    class Kind(models.TextChoices):
        PLACE = "place", _("Places")
        PUBLISHER = "publisher", _("Publishers")
        ISBN_PREFIX = "isbn_prefix", _("ISBN prefixes")
        BODY = "body", _("Corporate bodies")
        SUBJECT_GROUP = "subject_group", _("Subject groups")
        PATTERN = "pattern", _("Words with masks, such as *amt")
        TEXT = "text", _("Other text")

    key = models.SlugField(_("key"), unique=True, help_text=_("The list's name in queries."))
    name = models.CharField(_("name"))
    kind = models.CharField(_("holds"), choices=Kind, default=Kind.TEXT)
    description = models.TextField(_("description"), blank=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("concordance")
        verbose_name_plural = _("concordances")

    def __str__(self) -> str:
        return self.name


class Entry(models.Model):
    """One value of a list. The names of one corporate body are entries with the same GND id."""

    class Origin(models.TextChoices):
        LOCAL = "local", _("Local")
        GND = "gnd", "GND"

    concordance = models.ForeignKey(
        Concordance, models.CASCADE, verbose_name=_("concordance"), related_name="entries"
    )
    value = models.CharField(_("value"))
    key = models.TextField(editable=False)  # The value, normalised for matching.
    targets = ArrayField(models.CharField(), verbose_name=_("maps to"), default=list, blank=True)
    ignore = models.BooleanField(_("ignore"), default=False)
    gnd_id = models.CharField(_("GND id"), blank=True, db_index=True)
    origin = models.CharField(_("origin"), choices=Origin, default=Origin.LOCAL, editable=False)

    class Meta:
        ordering = ["value"]
        verbose_name = _("entry")
        verbose_name_plural = _("entries")
        constraints = [models.UniqueConstraint(fields=["concordance", "key"], name="entry_once")]

    def __str__(self) -> str:
        return self.value

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = entry_key(self.concordance.kind, self.value)
        super().save(*args, **kwargs)
