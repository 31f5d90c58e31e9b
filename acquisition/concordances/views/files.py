from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from acquisition.concordances import transfer
from acquisition.concordances.admin.lists import entries_url
from acquisition.concordances.changes import Plan, state_of
from acquisition.concordances.files.write import FORMATS, for_excel
from acquisition.concordances.forms import ImportForm
from acquisition.concordances.importing import import_list
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.wording import meaning
from harvest.tables.choices import Choices
from harvest.tables.report import Report
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in

EXAMPLES = 50


@role_required(Role.LIST_KEEPER)
def import_file(request: HttpRequest, key: str) -> HttpResponse:
    """The file stays in the page's form and is sent again, so nothing waits on the server."""
    concordance = get_object_or_404(Concordance, key=key)
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    context: dict[str, Any] = {"concordance": concordance, "form": form}
    is_htmx = "HX-Request" in request.headers
    if form.is_valid():
        is_preview = "confirm" not in request.POST
        data = form.cleaned_data
        report = Report(Choices.from_form(request.POST, data["file"].name))
        context |= {"report": report, "file_name": data["file"].name}
        try:
            plan, context["remarks"] = _import(request, concordance, data, is_preview, report)
        except Problem as problem:
            context["problem"] = problem
        else:
            if not is_preview:
                messages.success(request, _("Imported: %(counts)s.") % {"counts": plan.summary()})
                return (HttpResponseClientRedirect if is_htmx else redirect)(
                    entries_url(concordance)
                )
            context |= {"plan": plan, "examples": _examples(plan), "most": EXAMPLES}
            context["losses"] = [_in_words(*pair) for pair in plan.losses()]
    return render(request, f"concordances/{'preview' if is_htmx else 'import'}.html", context)


def _import(
    request: HttpRequest,
    concordance: Concordance,
    data: dict[str, Any],
    preview: bool,
    report: Report,
) -> tuple[Plan, list[str]]:
    return import_list(
        concordance,
        data["file"].read(),
        data["file"].name,
        maps_to=data["maps_to"],
        replace=data["replace"],
        user=signed_in(request),
        preview=preview,
        report=report,
    )


def _examples(plan: Plan) -> list[tuple[str, str, str]]:
    changed = [_in_words(old, new) for old, new in plan.gains() if old]
    return changed[:EXAMPLES] + [_in_words(None, new) for new in plan.added[:EXAMPLES]]


def _in_words(old: Entry | None, new: Entry | None) -> tuple[str, str, str]:
    """Value, before and after."""
    before, after = (meaning(state_of(entry)) if entry else "" for entry in (old, new))
    return str(old or new), before, after


@role_required(Role.LIST_KEEPER)
def export_file(request: HttpRequest, key: str, format: str) -> HttpResponse:
    if format not in FORMATS:
        raise Http404
    data = transfer.export_list(get_object_or_404(Concordance, key=key), format)
    disposition = content_disposition_header(True, f"{key}.{format}")
    headers = {"Content-Type": FORMATS[format], "Content-Disposition": disposition}
    return HttpResponse(for_excel(data, format), headers=headers)
