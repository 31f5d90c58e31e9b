from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acquisition.checks import settle
from acquisition.checks.check import check_cases
from acquisition.checks.due import UNSENT, due_cases
from acquisition.checks.forms import ScopeForm
from acquisition.models import Case, Workflow
from holdings.models import Holdings
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue

staff = role_required(Role.LIBRARIAN, Role.CLAIMS, Role.LIST_KEEPER)
deciders = role_required(Role.LIBRARIAN, Role.CLAIMS)


@staff
def start(request: HttpRequest) -> HttpResponse:
    form = ScopeForm(request.POST if request.method == "POST" else None, label_suffix="")
    if form.is_valid():
        if due_cases(**form.scope()).exists():
            run = enqueue("check_holdings", user=signed_in(request), **form.scope())
            return redirect("jobs:run", run.pk)
        messages.info(request, _("No title in this selection needs a check."))
    counts = {
        result: Count("cases", filter=Q(cases__holdings=result, cases__state__in=UNSENT))
        for result in Holdings.values
    }
    workflows = Workflow.objects.annotate(**counts).order_by("pk")
    return render(request, "checks/start.html", {"form": form, "workflows": workflows})


@require_POST
@staff
def check_case(request: HttpRequest, pk: int) -> HttpResponse:
    check_cases(Case.objects.filter(pk=pk))
    return _evidence(request, pk)


@require_POST
@deciders
def settle_case(request: HttpRequest, pk: int, held: bool) -> HttpResponse:
    case = get_object_or_404(Case, pk=pk)
    try:
        settle.settle(case.pk, signed_in(request), held=held)
    except Problem as problem:
        return _evidence(request, pk, str(problem))
    return _evidence(request, pk)


def _evidence(request: HttpRequest, pk: int, problem: str = "") -> HttpResponse:
    case = get_object_or_404(Case.objects.select_related("last_check", "library"), pk=pk)
    context = {"case": case, "holdings_problem": problem}
    response = render(request, "checks/evidence.html", context)
    response["HX-Trigger"] = "holdings-changed"
    return response
