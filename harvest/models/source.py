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

    class Meta:
        ordering = ["name"]
        verbose_name = _("source")
        verbose_name_plural = _("sources")

    def __str__(self) -> str:
        return self.name
