from typing import Any

from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from acquisition.concordances.files.write import FORMATS
from acquisition.concordances.models import Concordance
from acquisition.concordances.usage import users_of

_LINK = '<a href="{}">{}</a>'


def entries_url(concordance: Concordance) -> str:
    query = {"concordance__id__exact": concordance.pk}
    return reverse("admin:concordances_entry_changelist", query=query)


def _history_url(pk: object) -> str:
    query = {"concordance__id__exact": str(pk)}
    return reverse("admin:concordances_change_changelist", query=query)


@admin.register(Concordance)
class ConcordanceAdmin(admin.ModelAdmin[Concordance]):
    list_display = ["name", "key", "kind", "entries", "tools", "exports"]
    search_fields = ["name", "key", "description"]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Concordance]:
        return super().get_queryset(request).annotate(size=Count("entries")).order_by("name")

    def get_readonly_fields(
        self, request: HttpRequest, obj: Concordance | None = None
    ) -> list[str]:
        """Queries name a list by its key, and the entries' keys depend on its kind."""
        if obj is None:
            return []
        fixed = {"key": users_of(obj), "kind": obj.entries.exists()}
        return [*filter(fixed.get, fixed), "used_by", "entries", "tools", "exports"]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        if users := [str(user) for concordance in objs for user in users_of(concordance)]:
            return [], {}, set(), users
        _entries, *summary = super().get_deleted_objects(objs, request)
        return list(map(str, objs)), *summary

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        return redirect(_history_url(object_id))

    @admin.display(description=_("entries"), ordering="size")
    def entries(self, concordance: Concordance) -> str:
        label = _("Show (%(count)s)") % {"count": vars(concordance)["size"]}
        return format_html(_LINK, entries_url(concordance), label)

    @admin.display(description=_("used by"))
    def used_by(self, concordance: Concordance) -> str:
        return ", ".join(map(str, [*users_of(concordance), *concordance.lookups.all()])) or "–"

    @admin.display(description=_("upkeep"))
    def tools(self, concordance: Concordance) -> str:
        add = reverse("admin:concordances_entry_add", query={"concordance": concordance.pk})
        links = [
            (add, _("Add an entry")),
            (reverse("concordances:import", args=[concordance.key]), _("Import")),
            (_history_url(concordance.pk), _("History")),
        ]
        return format_html_join(" · ", _LINK, links)

    @admin.display(description=_("export"))
    def exports(self, concordance: Concordance) -> str:
        links = [
            (reverse("concordances:export", args=[concordance.key, format]), format.upper())
            for format in FORMATS
        ]
        return format_html_join(" · ", _LINK, links)
