from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.staff.profile import Profile

__all__ = ["CollectionFocus", "Profile", "SavedSearch", "StockRemark"]


class SavedSearch(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="searches")
    desk = models.TextField()
    name = models.CharField(max_length=80)
    params = models.TextField()  # The query string of the desk's address.

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["user", "desk", "name"], name="search_once")]

    def __str__(self) -> str:
        return self.name


class StockRemark(models.Model):
    text = models.CharField(_("text"), unique=True)
    urgent = models.BooleanField(_("makes the purchase urgent"), default=False)
    position = models.PositiveSmallIntegerField(_("order"), default=0)

    class Meta:
        ordering = ["position", "text"]
        verbose_name = _("stock remark")
        verbose_name_plural = _("stock remarks")

    def __str__(self) -> str:
        return self.text


class CollectionFocus(models.Model):
    name = models.CharField(_("name"), unique=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("collection focus")
        verbose_name_plural = _("collection focuses")

    def __str__(self) -> str:
        return self.name
