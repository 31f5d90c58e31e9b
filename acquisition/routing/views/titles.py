from django.contrib import messages
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import ngettext

from acquisition.routing import assign
from acquisition.routing.coverage import subjects, waiting_cases
from acquisition.routing.explain import explain
from acquisition.routing.reconcile import is_settled
from acquisition.routing.sentence import in_a_sentence
from harvest.models import Title
from holdings.models import Library
from jobs.roles import Role, role_required


@role_required(*Role)
def why(request: HttpRequest, pk: int) -> HttpResponse:
    title = get_object_or_404(Title, pk=pk)
    steps = explain(title)
    cases = list(title.cases.select_related("workflow", "rule", "region", "library", "assignee"))
    stored = {(case.rule_id, case.region_id, case.library_id) for case in cases}
    outcomes = [step.outcome for step in steps if step.outcome]
    wanted = {(each.rule.pk, each.region and each.region.pk, each.library_id) for each in outcomes}
    context = {
        "title": title,
        "cases": cases,
        "sentence": in_a_sentence(title, cases, steps),
        "steps": [
            (
                step,
                step.outcome and Library.objects.get(pk=step.outcome.library_id),
                step.outcome and User.objects.filter(pk=step.outcome.assignee_id or 0).first(),
            )
            for step in steps
        ],
        "differs": stored != wanted,
        "settled": any(map(is_settled, cases)),
    }
    return render(request, "routing/why.html", context)


@role_required(Role.LIBRARIAN, Role.LIST_KEEPER)
def unassigned(request: HttpRequest) -> HttpResponse:
    cases = waiting_cases().select_related("title", "workflow").order_by("-title_id")
    if "group" in request.GET:
        cases = cases.filter(title__main_subject_group=request.GET["group"].replace("\0", ""))
    page = Paginator(cases, 50).get_page(request.GET.get("page"))
    return render(request, "routing/unassigned.html", {"page": page})


@role_required(Role.LIST_KEEPER)
def coverage(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        count = assign.assign_again(assign.undecided())
        message = ngettext(
            "%(count)d title has a new assignee.", "%(count)d titles have a new assignee.", count
        )
        messages.success(request, message % {"count": count})
        return redirect("routing:coverage")
    everything = subjects()
    context = {
        "nobody": sorted((s for s in everything if not s.people), key=lambda s: -s.waiting),
        "several": [subject for subject in everything if len(subject.people) > 1],
        "one": [subject for subject in everything if len(subject.people) == 1],
    }
    return render(request, "routing/coverage.html", context)
