import io

from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Workflow
from acquisition.reports import figures
from acquisition.reports.compliance import compliance
from acquisition.reports.forms import PeriodForm, last_days
from acquisition.reports.money import money_tables
from acquisition.reports.spreadsheet import workbook
from acquisition.reports.table import Table
from jobs.roles import Role, role_required


@role_required(*Role)
def overview(request: HttpRequest) -> HttpResponseBase:
    form = PeriodForm(last_days(365) | request.GET.dict())
    if not form.is_valid():
        return render(request, "reports/overview.html", {"form": form})
    period, today = form.period, timezone.localdate()
    harvested = figures.harvested(period)
    tables = [figures.funnel(period), figures.backlog(today), figures.purchases(period)]
    money = money_tables(period)
    claims = Workflow.objects.filter(kind=Workflow.Kind.CLAIM)
    trends = [compliance(workflow, period, today) for workflow in claims]
    if request.GET.get("format") == "xlsx":
        total = Table(_("Harvested"), "", [_("Stage"), _("Titles")], [[_("Harvested"), harvested]])
        sheets = [total, *tables, *money, *(trend.table() for trend in trends)]
        content = io.BytesIO(workbook(sheets, f"{period[0]} – {period[1]}"))
        name = f"sichtung_{period[0]}_{period[1]}.xlsx"
        return FileResponse(content, as_attachment=True, filename=name)
    context = {"form": form, "harvested": harvested, "tables": tables, "trends": trends}
    return render(request, "reports/overview.html", context | {"money": money})
