from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Rule(models.Model):
    key = models.SlugField(_("key"), unique=True, help_text=_("The rule's name in exports."))
    name = models.CharField(_("name"))
    description = models.TextField(_("description"), blank=True)
    position = models.PositiveIntegerField(
        _("order"), help_text=_("The rule with the lowest number that fits takes the title.")
    )
    enabled = models.BooleanField(_("switched on"), default=True)
    starts_on = models.DateField(
        _("starts on"),
        null=True,
        blank=True,
        help_text=_("Titles that came earlier are passed by."),
    )
    query = models.TextField(_("query"))
    workflow = models.ForeignKey(
        "acquisition.Workflow",
        models.PROTECT,
        verbose_name=_("workflow"),
        null=True,
        blank=True,
        related_name="rules",
        help_text=_("Without one, the titles are kept but go to nobody."),
    )
    region = models.ForeignKey(
        "acquisition.Region",
        models.PROTECT,
        verbose_name=_("region"),
        null=True,
        blank=True,
        related_name="+",
    )
    region_sources = models.TextField(
        _("narrow the region by"),
        blank=True,
        help_text=_("One a line, the most trusted first: “state”, or “place within places”."),
    )
    only_home = models.BooleanField(
        _("only titles from our area"),
        default=False,
        help_text=_("A title from another state, or from another district, goes to the next rule."),
    )
    library = models.ForeignKey(
        "holdings.Library",
        models.PROTECT,
        verbose_name=_("library"),
        null=True,
        blank=True,
        related_name="+",
        help_text=_("Without one, the workflow's library is responsible."),
    )
    library_of_region = models.BooleanField(_("prefer the region's library"), default=False)
    library_exceptions = models.TextField(
        _("libraries for special cases"),
        blank=True,
        help_text=_("One a line, an ISIL and a query: “DE-1: media_type=map”."),
    )
    assignee = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        verbose_name=_("assignee"),
        null=True,
        blank=True,
        related_name="+",
        help_text=_("Without one, media type and subject group choose the librarian."),
    )
    wants_print = models.BooleanField(
        _("the printed edition is wanted"),
        default=False,
        help_text=_("Holdings are checked with the print ISBN of an online title."),
    )

    changed_by: User | None = None  # Set it before saving, for the history.

    class Meta:
        ordering = ["position", "id"]
        verbose_name = _("rule")
        verbose_name_plural = _("rules")

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        stored = Rule.objects.filter(pk=self.pk).first() if self.pk else None
        super().save(*args, **kwargs)
        if changes := self.changes_from(stored or Rule()):
            action = Revision.Action.CHANGED if stored else Revision.Action.CREATED
            self._record(action, changes)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self._record(Revision.Action.DELETED, Rule().changes_from(self))
        return super().delete(*args, **kwargs)

    def changes_from(self, other: "Rule") -> dict[str, list[str | bool]]:
        """For each field that differs, the other rule's value and this one's."""
        names = [field.name for field in self._meta.fields if not field.primary_key]
        pairs = {name: [other._shown(name), self._shown(name)] for name in names}
        return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}

    def _shown(self, field: str) -> str | bool:
        value = getattr(self, field)
        if isinstance(value, bool):
            return value
        return "" if value is None else str(value).replace("\r\n", "\n").strip()

    def _record(self, action: str, changes: dict[str, list[str | bool]]) -> None:
        self.revisions.create(name=self.name, user=self.changed_by, action=action, changes=changes)


class Revision(models.Model):
    """Who changed what in a rule. It outlives the rule."""

    class Action(models.TextChoices):
        CREATED = "created", _("Created")
        CHANGED = "changed", _("Changed")
        DELETED = "deleted", _("Deleted")

    rule = models.ForeignKey(Rule, models.SET_NULL, null=True, related_name="revisions")
    name = models.TextField()
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.TextField(choices=Action)
    changes = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.at:%Y-%m-%d %H:%M} {self.name}"

    def rows(self) -> list[tuple[str, str | bool, str | bool]]:
        fields = (field for field in Rule._meta.fields if field.name in self.changes)
        return [(str(field.verbose_name), *self.changes[field.name]) for field in fields]


class Hint(models.Model):
    """A remark that librarians see on a title. It routes nothing."""

    key = models.SlugField(_("key"), unique=True)
    text = models.CharField(_("text"))
    enabled = models.BooleanField(_("switched on"), default=True)
    query = models.TextField(_("query"))

    class Meta:
        ordering = ["id"]
        verbose_name = _("hint")
        verbose_name_plural = _("hints")

    def __str__(self) -> str:
        return self.text
