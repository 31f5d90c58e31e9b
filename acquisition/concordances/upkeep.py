"""Models for keeping the lists: their history, the GND's sets, and what the GND has reported."""

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acquisition.concordances.models import Concordance


class Change(models.Model):
    """What happened to one entry. Rows are only ever added, and outlast the entry and its list."""

    class Via(models.TextChoices):
        EDIT = "edit", _("Edit")
        IMPORT = "import", _("Import")
        WORKLIST = "worklist", _("Worklist")
        GND = "gnd", "GND"
        STARTER = "starter", _("New release")

    concordance = models.ForeignKey(
        Concordance, models.SET_NULL, verbose_name=_("concordance"), null=True, related_name="+"
    )
    entry_number = models.BigIntegerField(db_index=True)
    value = models.CharField(_("value"))
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)
    at = models.DateTimeField(_("time"), default=timezone.now)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name=_("user"),
        null=True,
        related_name="+",
    )
    via = models.CharField(_("way"), choices=Via)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("change")
        verbose_name_plural = _("history")

    def __str__(self) -> str:
        return self.value


class AuthoritySet(models.Model):
    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    enabled = models.BooleanField(_("switched on"), default=True)
    url = models.URLField(_("OAI-PMH address"))
    oai_set = models.CharField(_("set"))
    metadata_prefix = models.CharField(_("metadata prefix"), default="MARC21-xml")
    read_until = models.DateField(_("read up to"), null=True, editable=False)

    class Meta:
        ordering = ["name"]
        verbose_name = _("GND source")
        verbose_name_plural = _("GND sources")

    def __str__(self) -> str:
        return self.name


class Notice(models.Model):
    """The GND has deleted or split a listed body. Its entries stay until a person decides."""

    class Kind(models.TextChoices):
        DELETED = "deleted", _("Deleted")
        SPLIT = "split", _("Split")

    concordance = models.ForeignKey(Concordance, models.CASCADE, related_name="notices")
    gnd_id = models.TextField()
    kind = models.TextField(choices=Kind)
    name = models.TextField()
    successors = ArrayField(models.TextField(), default=list)
    settled = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["concordance", "gnd_id", "kind"], name="notice_once")
        ]

    def __str__(self) -> str:
        return f"{self.name} ({self.gnd_id})"
