from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _


class Team(models.Model):
    name = models.CharField(_("name"), unique=True)
    workflow = models.ForeignKey(
        "acquisition.Workflow", models.PROTECT, verbose_name=_("workflow"), related_name="teams"
    )
    regions = models.ManyToManyField(
        "acquisition.Region", verbose_name=_("regions"), blank=True, related_name="teams"
    )
    addresses = ArrayField(
        models.EmailField(), verbose_name=_("addresses"), default=list, blank=True
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("team")
        verbose_name_plural = _("teams")

    def __str__(self) -> str:
        return self.name
