from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from acquisition.dispatch import decisions
from acquisition.dispatch.correspondence.posting import open_letters
from acquisition.dispatch.models import Batch
from acquisition.dispatch.views.shared import STAFF, delivery_notes, mail_part, may_send
from acquisition.exports.escape import one_line
from acquisition.models import Workflow
from jobs.errors import Problem
from jobs.roles import role_required, signed_in
from jobs.runner import enqueue


@role_required(*STAFF)
def outbox(request: HttpRequest) -> HttpResponse:
    batches = _matching(request).select_related("team", "workflow", "region").defer("text", "html")
    context = {
        "page": Paginator(batches, 50).get_page(request.GET.get("page")),
        "workflows": Workflow.objects.all(),
        "states": Batch.State.choices,
        "in_trouble": Batch.objects.filter(state__in=Batch.IN_TROUBLE).count(),
        "written": _own(request).filter(state=Batch.State.WRITTEN).count(),
        **delivery_notes(),
    }
    return render(request, "dispatch/outbox.html", context)


@require_POST
@role_required(*STAFF)
def send_written(request: HttpRequest) -> HttpResponse:
    try:
        if decisions.send_written(_own(request), signed_in(request)):
            return redirect("jobs:run", enqueue("deliver_mails", user=signed_in(request)).pk)
    except Problem as problem:
        messages.warning(request, str(problem))
    return redirect("dispatch:outbox")


def _own(request: HttpRequest) -> QuerySet[Batch]:
    workflows = [workflow for workflow in Workflow.objects.all() if may_send(request, workflow)]
    return Batch.objects.filter(workflow__in=workflows)


def _matching(request: HttpRequest) -> QuerySet[Batch]:
    key, state, words = (one_line(request.GET.get(name, "")) for name in ("workflow", "state", "q"))
    batches = Batch.objects.filter(workflow__key=key) if key else Batch.objects.all()
    if state:
        batches = batches.filter(state__in=Batch.IN_TROUBLE if state == "trouble" else [state])
    if words:
        batches = batches.filter(Q(subject__icontains=words) | Q(text__icontains=words))
    return batches


@role_required(*STAFF)
def mail(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    if part := request.GET.get("part"):
        return mail_part(batch, list(batch.attachments.filter(name=one_line(part))), part)
    context = {
        "batch": batch,
        "attachments": batch.attachments.defer("content"),
        "dropped": batch.attachments.filter(content=None).exists(),
        "steps": batch.steps.select_related("user"),
        "stamp": decisions.stamp(batch),
        "may_send": may_send(request, batch.workflow),
        "claims": batch.mailed_lines.select_related("case__title"),
        **delivery_notes(),
    }
    if context["may_send"] and batch.workflow.kind == Workflow.Kind.CLAIM:
        context["letters"] = open_letters(batch)
    return render(request, "dispatch/mail_page.html", context)


@require_POST
@role_required(*STAFF)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    if not may_send(request, batch.workflow):
        raise PermissionDenied
    parts = request.POST.get("parts", "")[:6]
    buttons: dict[str, Callable[[int, str, User], Batch]] = {
        "confirm": decisions.confirm_receipt,
        "take_back": decisions.take_back,
        "split": partial(decisions.split, parts=int(parts) if parts.isdecimal() else 0),
    }
    action = next((buttons[name] for name in buttons if name in request.POST), decisions.send_again)
    try:
        batch = action(pk, request.POST.get("stamp", ""), signed_in(request))
    except Problem as problem:
        messages.warning(request, str(problem))
    return redirect("dispatch:mail", batch.pk)
