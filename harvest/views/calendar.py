from datetime import date, timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from harvest import days
from harvest.calendar import MONTHS, months_until, shift, unfinished
from harvest.forms import PeriodForm
from harvest.models import HarvestDay, Source
from jobs.models import Run
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue


@role_required(Role.LIST_KEEPER)
def calendar(request: HttpRequest) -> HttpResponse:
    sources = list(Source.objects.exclude(url="").order_by("-enabled", "name"))
    if not sources:
        return render(request, "harvest/calendar.html")
    source = next((each for each in sources if each.key == request.GET.get("source")), sources[0])
    yesterday = days.today() - timedelta(days=1)
    form = PeriodForm(request.POST or None, initial={"first": yesterday, "last": yesterday})
    if form.is_valid():
        period = {name: day.isoformat() for name, day in form.cleaned_data.items()}
        enqueue("harvest", user=signed_in(request), series=[source.key], **period)
        return _back_to(source, form.cleaned_data["last"])
    month = _month(request.GET.get("month", ""))
    context = {
        "sources": sources,
        "source": source,
        "form": form,
        "months": months_until(source, month),
        "earlier": shift(month, -MONTHS),
        "later": shift(month, MONTHS) if shift(month, 1) <= days.today() else None,
        "unfinished": unfinished(source),
        "waiting": source.days.filter(state=HarvestDay.State.WAITING).count(),
        "active": Run.objects.filter(kind="harvest", state__in=Run.UNFINISHED),
        "latest": Run.objects.filter(kind="harvest").exclude(state__in=Run.UNFINISHED).first(),
    }
    return render(request, "harvest/calendar.html", context)


@require_POST
@role_required(Role.LIST_KEEPER)
def catch_up(request: HttpRequest, pk: int) -> HttpResponse:
    source = get_object_or_404(Source, pk=pk)
    enqueue("harvest", user=signed_in(request), series=[source.key])
    return _back_to(source, days.today())


@require_POST
@role_required(Role.LIST_KEEPER)
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    day = get_object_or_404(HarvestDay, pk=pk)
    text = day.day.isoformat()
    enqueue("harvest", user=signed_in(request), series=[day.source.key], first=text, last=text)
    return _back_to(day.source, day.day)


@require_POST
@role_required(Role.ADMIN)
def give_up(request: HttpRequest, pk: int) -> HttpResponse:
    day = get_object_or_404(HarvestDay, pk=pk)
    failed = HarvestDay.objects.filter(pk=pk, state=HarvestDay.State.FAILED)
    if failed.update(state=HarvestDay.State.GIVEN_UP):
        messages.info(request, _("The day stays incomplete until you harvest it as a period."))
    return _back_to(day.source, day.day)


def _month(text: str) -> date:
    try:
        return min(max(date.fromisoformat(f"{text}-01"), date(1990, 1, 1)), days.today())
    except ValueError:
        return days.today()


def _back_to(source: Source, day: date) -> HttpResponse:
    query = {"source": source.key}
    if day < shift(days.today(), 1 - MONTHS):
        query["month"] = f"{day:%Y-%m}"
    return redirect(reverse("harvest:calendar", query=query))
