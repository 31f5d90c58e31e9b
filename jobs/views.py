from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template import TemplateDoesNotExist
from django.template.loader import get_template
from django.utils import timezone
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs import runner
from jobs.models import Run, Schedule
from jobs.registry import JOBS, job_choices
from jobs.roles import Role, has_role, role_required, signed_in
from jobs.troubles import find_troubles


@role_required(Role.LIST_KEEPER)
def runs(request: HttpRequest) -> HttpResponse:
    known = {"kind": list(JOBS), "state": Run.State.values}
    chosen = {name: request.GET[name] for name in known if request.GET.get(name) in known[name]}
    found = Run.objects.filter(**chosen).select_related("started_by").defer("log")
    if not chosen:
        found = found.filter(idle=False)
    context = {
        "page": Paginator(found, 40).get_page(request.GET.get("page")),
        "chosen": chosen,
        "kinds": job_choices(),
        "states": Run.State.choices,
        "schedules": Schedule.objects.order_by("-enabled", "next_at"),
        "troubles": find_troubles(timezone.now()).values(),
    }
    return render(request, "jobs/runs.html", context)


@role_required(*Role)
def run(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    if request.headers.get("HX-Request") and run.finished:
        return HttpResponseClientRefresh()
    context = {"run": run, "may_steer": _may_steer(request, run), "details": _details(run)}
    return render(request, "jobs/run.html", context)


@role_required(*Role)
@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    runner.cancel(_steerable(request, pk))
    return redirect("jobs:run", pk)


@role_required(*Role)
@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    run = _steerable(request, pk)
    if run.can_retry:
        run = runner.enqueue(run.kind, user=signed_in(request), **run.params)
    return redirect("jobs:run", run.pk)


@role_required(Role.ADMIN)
@require_POST
def start(request: HttpRequest, pk: int) -> HttpResponse:
    schedule = get_object_or_404(Schedule, pk=pk)
    return redirect("jobs:run", runner.enqueue(schedule.kind, user=signed_in(request)).pk)


def _may_steer(request: HttpRequest, run: Run) -> bool:
    return run.started_by_id == request.user.pk or has_role(request.user, Role.ADMIN)


def _steerable(request: HttpRequest, pk: int) -> Run:
    run = get_object_or_404(Run, pk=pk)
    if not _may_steer(request, run):
        raise PermissionDenied
    return run


def _details(run: Run) -> str | None:
    """A kind of job can add to its page with a template of its own."""
    name = f"jobs/details/{run.kind}.html"
    try:
        get_template(name)
    except TemplateDoesNotExist:
        return None
    return name
