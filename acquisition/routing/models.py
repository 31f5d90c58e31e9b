from django.db import models
from django.utils.translation import gettext_lazy as _


class Rule(models.Model):
    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    position = models.PositiveIntegerField(_("order"))
    enabled = models.BooleanField(_("switched on"), default=True)
    query = models.TextField(_("query"))
    workflow = models.ForeignKey(
        "acquisition.Workflow",
        models.PROTECT,
        verbose_name=_("workflow"),
        null=True,
        blank=True,
        related_name="rules",
    )

    class Meta:
        ordering = ["position", "id"]
        verbose_name = _("rule")
        verbose_name_plural = _("rules")

    def __str__(self) -> str:
        return self.name
