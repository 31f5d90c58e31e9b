from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.models.counties import check_counties


class Workflow(models.Model):
    class Kind(models.TextChoices):
        SELECT = "select", _("Librarians select titles")
        CLAIM = "claim", _("Missing titles are claimed")

    class Form(models.TextChoices):
        PRINT = "print", _("Print")
        PDF = "pdf", "PDF"
        EPUB = "epub", "EPUB"

    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    kind = models.CharField(_("kind"), choices=Kind)
    additional = models.BooleanField(
        _("in addition to the others"),
        default=False,
        help_text=_("Takes its titles even if another workflow has taken them."),
    )
    library = models.ForeignKey(
        "holdings.Library",
        models.PROTECT,
        verbose_name=_("library"),
        related_name="+",
        help_text=_("Responsible unless the rule names another."),
    )
    grace_days = models.PositiveSmallIntegerField(
        _("grace period in days"),
        default=0,
        help_text=_("The time that a publisher has to deliver before the title is checked."),
    )
    preferred_form = models.CharField(
        _("preferred form"),
        choices=Form,
        default=Form.PRINT,
        blank=True,
        help_text=_("Where librarians select, this one is proposed among the forms of a work."),
    )
    file_prefix = models.SlugField(_("file prefix"), help_text=_("Starts the attachments' names."))
    fallback_team = models.ForeignKey(
        "dispatch.Team",
        models.PROTECT,
        verbose_name=_("fallback team"),
        null=True,
        blank=True,
        related_name="+",
        help_text=_("Gets the titles that no other team is responsible for."),
    )
    shown_fields = ArrayField(
        models.CharField(),
        verbose_name=_("fields to show"),
        default=list,
        blank=True,
        help_text=_("Without a choice, all fields are shown."),
    )

    class Meta:
        ordering = ["id"]
        verbose_name = _("workflow")
        verbose_name_plural = _("workflows")

    def __str__(self) -> str:
        return self.name


class Region(models.Model):
    name = models.CharField(_("name"), unique=True)
    code = models.SlugField(_("short name"), help_text=_("Used in the attachments' names."))
    state_code = models.CharField(
        _("state code"), blank=True, help_text=_("The state it is or lies in, such as XA-DE-BY.")
    )
    parent = models.ForeignKey(
        "self",
        models.PROTECT,
        verbose_name=_("part of"),
        null=True,
        blank=True,
        related_name="parts",
    )
    counties = models.CharField(
        _("counties"),
        blank=True,
        default="",
        db_default="",
        help_text=_(
            "Their official keys, such as 06412 06440; three digits stand for a Regierungsbezirk."
            " The places in them then map to this region."
        ),
    )
    library = models.ForeignKey(
        "holdings.Library",
        models.PROTECT,
        verbose_name=_("the region's library"),
        null=True,
        blank=True,
        related_name="+",
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("region")
        verbose_name_plural = _("regions")

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        state_code = self.parent.state_code if self.parent else ""
        check_counties(self.counties, state_code)
        if self.counties:
            self.state_code = state_code
