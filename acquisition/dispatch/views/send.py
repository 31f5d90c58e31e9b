"""“Send to teams”: what goes where, and each mail as it would be."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from acquisition.dispatch import compose
from acquisition.dispatch.due import IS_CLAIM, STILL_WANTED, Scope, due_cases, needs_check
from acquisition.dispatch.forms import PeriodForm
from acquisition.dispatch.plan import make_plan
from acquisition.dispatch.views.shared import (
    STAFF,
    chosen_workflow,
    delivery_notes,
    mail_part,
    may_send,
)
from acquisition.models import Case, Workflow
from holdings.models import Holdings
from jobs.roles import role_required, signed_in
from jobs.runner import enqueue


@role_required(*STAFF)
def send(request: HttpRequest) -> HttpResponse:
    workflows, period, scope = _choice(request)
    if request.method == "POST" and scope.workflow and period.is_valid():
        days = {name: str(day) for name, day in period.cleaned_data.items() if day}
        user, key = signed_in(request), scope.workflow.key
        run = enqueue("send_batches", user=user, workflow=key, any_weekday=True, **days)
        return redirect("jobs:run", run.pk)
    context: dict[str, object] = {
        "workflows": workflows,
        "workflow": scope.workflow,
        "period": period,
        **delivery_notes(),
    }
    if period.is_valid():
        plan = make_plan(scope)
        ready = [parcel for parcel in plan.parcels if parcel.team.recipients]
        context |= {"plan": plan, "ready": ready, "claims": _claims(scope, plan.case_ids)}
    return render(request, "dispatch/send.html", context)


@role_required(*STAFF)
def preview(request: HttpRequest, key: str) -> HttpResponse:
    _workflows, _period, scope = _choice(request)
    parcel = next((each for each in make_plan(scope).parcels if each.key == key), None)
    if not parcel:
        messages.info(request, _("That mail is no longer due."))
        return redirect(f"{reverse('dispatch:send')}?{request.GET.urlencode()}")
    batch, attachments = compose.preview(parcel)
    if part := request.GET.get("part"):
        return mail_part(batch, attachments, part)
    return render(request, "dispatch/preview.html", {"batch": batch, "attachments": attachments})


def _choice(request: HttpRequest) -> tuple[list[Workflow], PeriodForm, Scope]:
    allowed = [workflow for workflow in Workflow.objects.all() if may_send(request, workflow)]
    workflows = [each for each in allowed if each.teams.exists() or each.cases.exists()] or allowed
    period = PeriodForm(request.GET, label_suffix="")
    days = period.cleaned_data if period.is_valid() else {}
    return workflows, period, Scope(chosen_workflow(request, workflows), any_weekday=True, **days)


def _claims(scope: Scope, planned: list[int]) -> dict[str, int]:
    """Why claims are not, or not surely, in the mails."""
    waiting = Q(state=Case.State.OPEN) & STILL_WANTED
    unsent = scope.cases().filter(IS_CLAIM, state__in=(Case.State.OPEN, Case.State.UNCLEAR))
    return Case.objects.filter(IS_CLAIM, pk__in=planned).aggregate(
        unchecked=Count("pk", filter=needs_check()),
        failed=Count("pk", filter=Q(holdings=Holdings.FAILED)),
    ) | unsent.exclude(pk__in=due_cases(scope, 1)).aggregate(
        in_grace=Count("pk", filter=waiting),
        unclear=Count("pk", filter=Q(state=Case.State.UNCLEAR) & STILL_WANTED),
    )
