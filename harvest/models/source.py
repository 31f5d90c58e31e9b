from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _


class Source(models.Model):
    key = models.SlugField(_("key"), unique=True, help_text=_("For a DNB series, its letter."))
    name = models.CharField(_("name"))
    namespace = models.SlugField(
        _("id namespace"), help_text=_("Sources with the same namespace share their record ids.")
    )
    enabled = models.BooleanField(_("switched on"), default=False)
    url = models.URLField(_("OAI-PMH address"), blank=True)
    oai_set = models.CharField(_("set"), blank=True)
    metadata_prefix = models.CharField(_("metadata prefix"), default="MARC21-xml")
    timeout = models.PositiveSmallIntegerField(
        _("timeout in seconds"), default=30, validators=[MinValueValidator(1)]
    )
    first_day = models.DateField(
        _("first day"),
        null=True,
        blank=True,
        help_text=_("Every day from this one on is harvested. The first harvest sets it."),
    )
    recheck_days = models.PositiveSmallIntegerField(
        _("days to look again"),
        default=7,
        help_text=_("For this long a day is harvested again, to find late records."),
    )
    marc_code = models.CharField(
        _("code in field 003"),
        blank=True,
        help_text=_("Records from files that carry this code go into this source."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("source")
        verbose_name_plural = _("sources")

    def __str__(self) -> str:
        return self.name
