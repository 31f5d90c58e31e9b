from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.db import models
from django.utils.translation import gettext_lazy as _

from holdings.matching.description import Description


class LocalList(models.Model):
    """What a library has, but its catalogues do not know: a package, or titles on order."""

    name = models.CharField(_("name"), unique=True)
    libraries = models.ManyToManyField(
        "holdings.Library", verbose_name=_("libraries"), related_name="local_lists"
    )
    enabled = models.BooleanField(_("switched on"), default=True)
    file_name = models.CharField(_("file"), editable=False, default="")
    size = models.PositiveIntegerField(_("titles"), editable=False, default=0)
    loaded_at = models.DateTimeField(_("uploaded"), editable=False, null=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("local holdings list")
        verbose_name_plural = _("local holdings lists")

    def __str__(self) -> str:
        return self.name


class ListedTitle(models.Model):
    local_list = models.ForeignKey(LocalList, models.CASCADE, related_name="titles")
    keys = ArrayField(models.TextField())  # From `Description.search_keys()`.
    description = models.JSONField()
    url = models.TextField(default="")
    terms = models.JSONField(default=dict, db_default={})  # See `holdings.lists.access`.

    class Meta:
        indexes = [GinIndex(fields=["keys"], name="listed_title_keys")]

    def __str__(self) -> str:
        return str(self.description.get("title", ""))

    def described(self) -> Description:
        return Description(**self.description)
