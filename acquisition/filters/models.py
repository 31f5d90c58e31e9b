from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acquisition.display.words import code_name


class Filter(models.Model):
    class Effect(models.TextChoices):
        HIDE = "hide", _("Never again")
        FIRST = "first", _("Always show first")

    class Kind(models.TextChoices):
        SERIES = "series", _("Series")
        PUBLISHER = "publisher", _("Publisher")
        BODY = "body", _("Corporate body")
        GENRE = "genre", _("Kind of publication")
        MEDIA_TYPE = "media_type", _("Media type")
        SEARCH = "search", _("Search for")

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="filters")
    effect = models.TextField(choices=Effect)
    kind = models.TextField(choices=Kind)
    value = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["kind", "value"]

    def __str__(self) -> str:
        is_code = self.kind == self.Kind.MEDIA_TYPE
        value = code_name("media_type", self.value) if is_code else self.value
        return f"{self.get_kind_display()}: {value}"


class Match(models.Model):
    """Stored when a filter is made or a title is routed, so that lists test no filter."""

    filter = models.ForeignKey(Filter, models.CASCADE, related_name="matches", db_index=False)
    title = models.ForeignKey("harvest.Title", models.CASCADE, related_name="+")
    brought_back = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["filter", "title"], name="match_once")]

    def __str__(self) -> str:
        return str(self.filter)
