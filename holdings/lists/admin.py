from dataclasses import asdict
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from harvest.marc.text import clean
from harvest.tables.report import Report
from harvest.uploads import save_upload
from holdings.lists.forms import LocalListForm
from holdings.lists.search import titles_like
from holdings.lists.shown import shown
from holdings.lists.store import replace_titles
from holdings.models import LocalList
from holdings.signals import list_changed
from jobs.roles import signed_in
from jobs.runner import enqueue

SHOWN_WARNINGS = 10


@admin.register(LocalList)
class LocalListAdmin(admin.ModelAdmin[LocalList]):
    form = LocalListForm
    change_form_template = "holdings/list_form.html"
    list_display = ["name", "enabled", "titles_link", "file_name", "loaded_at"]
    actions = None

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("preview/", view(self.preview), name="holdings_locallist_preview"),
            path("<int:pk>/titles/", view(self.titles), name="holdings_locallist_titles"),
            *super().get_urls(),
        ]

    @admin.display(description=_("titles"), ordering="size")
    def titles_link(self, local_list: LocalList) -> str:
        url = reverse("admin:holdings_locallist_titles", args=[local_list.pk])
        return format_html('<a href="{}">{}</a>', url, local_list.size)

    def preview(self, request: HttpRequest) -> HttpResponse:
        """The file stays in the page's form and is sent again, so nothing waits on the server."""
        if not self.has_change_permission(request):
            raise PermissionDenied
        form = LocalListForm(request.POST, request.FILES)
        context: dict[str, Any] = {}
        if upload := request.FILES.get("upload"):
            context = {"problems": form.errors.get("upload"), "file_name": upload.name}
            entries = form.listing.entries[:5] if form.listing else []
            context |= {"report": form.report, "titles": [shown(*entry) for entry in entries]}
        return render(request, "holdings/list_preview.html", context)

    def titles(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        local_list, text = get_object_or_404(LocalList, pk=pk), clean(request.GET.get("q", ""))
        page = Paginator(titles_like(local_list, text), 50).get_page(request.GET.get("page"))
        titles = [shown(title.described(), title.url, title.terms) for title in page]
        context = {"list": local_list, "q": text, "page": page, "titles": titles}
        return render(request, "holdings/list_titles.html", context)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        upload = form.cleaned_data["upload"]
        if form.listing and form.report.is_partial:
            params = {"list_id": form.instance.pk, "upload": save_upload(upload).pk}
            vars(request)["list_run"] = enqueue(
                "upload_holdings",
                user=signed_in(request),
                choices=asdict(form.report.choices),
                **params,
            )
        elif form.listing:  # Checking the form has read all of it.
            replace_titles(form.instance, form.listing.entries, upload.name)
            self._report(request, len(form.listing.entries), form.report)
        list_changed.send(LocalList, name=form.initial.get("name", form.instance.name))

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().changeform_view(request, *args, **kwargs)
        run = vars(request).get("list_run")
        return redirect("jobs:run", run.pk) if run else response

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """The confirmation page would list every title, and ask for a permission on them."""
        return [str(each) for each in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: LocalList) -> None:
        super().delete_model(request, obj)
        list_changed.send(LocalList, name=obj.name)

    def _report(self, request: HttpRequest, count: int, report: Report) -> None:
        read = ngettext("%(count)d title was read.", "%(count)d titles were read.", count)
        messages.info(request, f"{read % {'count': count}} {report.summary()}")
        for warning in report.warnings[:SHOWN_WARNINGS]:
            messages.warning(request, warning)
        if (more := max(report.warned, len(report.warnings)) - SHOWN_WARNINGS) > 0:
            text = ngettext("%(count)d more has a fault.", "%(count)d more have a fault.", more)
            messages.warning(request, text % {"count": more})
