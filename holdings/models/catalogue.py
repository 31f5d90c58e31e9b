from django.db import models
from django.utils.translation import gettext_lazy as _


class Catalogue(models.Model):
    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    url = models.URLField(_("SRU address"))

    class Meta:
        ordering = ["name"]
        verbose_name = _("catalogue")
        verbose_name_plural = _("catalogues")

    def __str__(self) -> str:
        return self.name


class Library(models.Model):
    isil = models.CharField("ISIL", unique=True)
    name = models.CharField(_("name"))
    catalogues = models.ManyToManyField(
        Catalogue, verbose_name=_("catalogues"), related_name="libraries"
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("library")
        verbose_name_plural = _("libraries")

    def __str__(self) -> str:
        return f"{self.name} ({self.isil})"
