from typing import Any

from django.contrib import admin, messages
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from acquisition.concordances.files.write import FORMATS
from acquisition.concordances.models import Concordance
from acquisition.concordances.usage import users_of
from harvest.marc.text import fold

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

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Concordance], search_term: str
    ) -> tuple[QuerySet[Concordance], bool]:
        """Also in another spelling: "praefix" finds "ISBN-Präfixe"."""
        found, _duplicates = super().get_search_results(request, queryset, search_term)
        term = fold(search_term)
        named = [each.pk for each in Concordance.objects.all() if term and term in fold(each.name)]
        return queryset.filter(pk__in=[*named, *found.values_list("pk", flat=True)]), False

    def save_model(self, request: HttpRequest, obj: Concordance, form: Any, change: bool) -> None:
        """A query may call the list by its name, and would break."""
        stored = Concordance.objects.filter(pk=obj.pk).first()
        if stored and (lost := set(users_of(stored)) - set(users_of(obj))):
            obj.name = stored.name
            message = _("The list keeps its name, because these use it: %(users)s.")
            users = ", ".join(sorted(map(str, lost)))
            self.message_user(request, message % {"users": users}, messages.WARNING)
        super().save_model(request, obj, form, change)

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
