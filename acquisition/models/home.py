from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.models.workflow import Region


class HomeArea(models.Model):
    """Our state, and the parts of it that we collect from. There is one row."""

    key = models.SlugField(_("key"), unique=True, default="home", choices=[("home", "home")])
    state = models.ForeignKey(Region, models.CASCADE, verbose_name=_("state"), related_name="+")
    districts = models.ManyToManyField(
        Region, verbose_name=_("districts"), blank=True, related_name="+"
    )

    class Meta:
        verbose_name = _("home state")

    def __str__(self) -> str:
        return str(self.state)

    @classmethod
    def our_state(cls) -> Region | None:
        home = cls.objects.select_related("state").first()
        return home.state if home else None

    @classmethod
    def our_regions(cls) -> list[Region]:
        home = cls.objects.first()
        return (list(home.districts.all()) or [home.state]) if home else []


class Criterion(models.Model):
    """A query with a name, which other queries use as `criterion=KEY`."""

    key = models.SlugField(_("key"), unique=True, help_text=_("In queries: criterion=KEY."))
    name = models.CharField(_("name"))
    description = models.TextField(_("description"), blank=True)
    query = models.TextField(_("query"))

    class Meta:
        ordering = ["id"]
        verbose_name = _("criterion")
        verbose_name_plural = _("criteria")

    def __str__(self) -> str:
        return self.name
