from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from holdings.lists.forms import LocalListForm
from holdings.lists.store import replace_titles
from holdings.models import Catalogue, Library, LocalList
from holdings.signals import list_changed
from holdings.trial import TrialForm, try_catalogue

SHOWN_WARNINGS = 10
_INDEXES = ["dnb", "isbn", "issn", "doi", "urn", "title", "creator", "body"]
_LIMITS = ["pause_ms", "batch_size", "page_size", "most_hits", "timeout_seconds", "control_isbn"]


@admin.register(Catalogue)
class CatalogueAdmin(admin.ModelAdmin[Catalogue]):
    list_display = ["name", "url", "schema", "pause_ms", "trial_link"]
    readonly_fields = ["trial_link"]
    actions = ["try_selected"]
    save_as = True
    fieldsets = [
        (None, {"fields": ["name", "key", "url", "version", "schema", "record_url", "trial_link"]}),
        (
            _("Indexes"),
            {
                "fields": [f"{name}_index" for name in _INDEXES],
                "description": _("Leave empty those that the catalogue does not have."),
            },
        ),
        (_("Owners"), {"fields": ["owner_fields", "owner_codes", "codes_only"]}),
        (_("Limits"), {"fields": tuple(_LIMITS)}),
    ]

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.trial)
        return [path("<int:pk>/try/", view, name="holdings_catalogue_try"), *super().get_urls()]

    @admin.display(description=_("Trial"))
    def trial_link(self, catalogue: Catalogue) -> str:
        if not catalogue.pk:
            return str(_("Save the catalogue first."))
        url = reverse("admin:holdings_catalogue_try", args=[catalogue.pk])
        return format_html('<a href="{}">{}</a>', url, _("Try it"))

    @admin.action(description=_("Try it"))
    def try_selected(self, request: HttpRequest, selected: QuerySet[Catalogue]) -> HttpResponse:
        return redirect("admin:holdings_catalogue_try", selected[0].pk)

    def trial(self, request: HttpRequest, pk: int) -> HttpResponse:
        catalogue = get_object_or_404(Catalogue, pk=pk)
        if not self.has_view_permission(request, catalogue):
            raise PermissionDenied
        data = request.POST if request.method == "POST" else None
        initial = {"library": catalogue.libraries.order_by("pk").first()}
        form = TrialForm(data, initial=initial, label_suffix="")
        context: dict[str, Any] = {"catalogue": catalogue, "form": form}
        if form.is_valid():
            library, numbers = form.cleaned_data["library"], form.cleaned_data["number"]
            context |= try_catalogue(catalogue, library, numbers)._asdict()
        return render(request, "holdings/trial.html", context)


@admin.register(Library)
class LibraryAdmin(admin.ModelAdmin[Library]):
    list_display = ["name", "isil", "catalogue_names"]
    search_fields = ["name", "isil", "branch_isils"]
    filter_horizontal = ["catalogues", "journal_catalogues"]

    @admin.display(description=_("catalogues"))
    def catalogue_names(self, library: Library) -> str:
        return ", ".join(map(str, library.catalogues.all()))


@admin.register(LocalList)
class LocalListAdmin(admin.ModelAdmin[LocalList]):
    form = LocalListForm
    list_display = ["name", "enabled", "size", "file_name", "loaded_at"]
    actions = None

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if form.listing:
            replace_titles(form.instance, form.listing.entries, form.cleaned_data["upload"].name)
            self._report(request, len(form.listing.entries), form.listing.warnings)
        list_changed.send(LocalList, name=form.initial.get("name", form.instance.name))

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """The confirmation page would list every title, and ask for a permission on them."""
        return [str(each) for each in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: LocalList) -> None:
        super().delete_model(request, obj)
        list_changed.send(LocalList, name=obj.name)

    def _report(self, request: HttpRequest, count: int, warnings: list[str]) -> None:
        read = ngettext("%(count)d title was read.", "%(count)d titles were read.", count)
        messages.info(request, read % {"count": count})
        for warning in warnings[:SHOWN_WARNINGS]:
            messages.warning(request, warning)
        if (more := len(warnings) - SHOWN_WARNINGS) > 0:
            text = ngettext("%(count)d more has a fault.", "%(count)d more have a fault.", more)
            messages.warning(request, text % {"count": more})
