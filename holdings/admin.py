from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from holdings.lists.admin import SHOWN_WARNINGS as SHOWN_WARNINGS
from holdings.lists.admin import LocalListAdmin as LocalListAdmin
from holdings.models import Catalogue, Library
from holdings.trial import TrialForm, try_catalogue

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
