from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from acquisition.concordances.files.write import for_excel
from acquisition.concordances.forms import ImportForm
from acquisition.register.importing import import_table
from acquisition.register.table import FORMATS, export_table
from acquisition.register.views import keepers
from jobs.errors import Problem
from jobs.roles import signed_in


@keepers
def import_file(request: HttpRequest) -> HttpResponse:
    """The file stays in the page's form and is sent again, so nothing waits on the server."""
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    context: dict[str, Any] = {"form": form}
    is_htmx, is_preview = "HX-Request" in request.headers, "confirm" not in request.POST
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            report = import_table(file.read(), file.name, signed_in(request), preview=is_preview)
        except Problem as problem:
            context["problem"] = problem
        else:
            if not is_preview:
                messages.success(request, _("Imported: %(counts)s.") % {"counts": report.summary()})
                leave = HttpResponseClientRedirect if is_htmx else redirect
                return leave(reverse("register:parties"))
            context["report"] = report
    return render(request, f"register/{'preview' if is_htmx else 'import'}.html", context)


@keepers
def export_file(request: HttpRequest, format: str) -> HttpResponse:
    if format not in FORMATS:
        raise Http404
    disposition = content_disposition_header(True, f"register.{format}")
    headers = {"Content-Type": FORMATS[format], "Content-Disposition": disposition}
    return HttpResponse(for_excel(export_table(format), format), headers=headers)
