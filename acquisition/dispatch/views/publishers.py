from django.core.paginator import Paginator
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from acquisition.dispatch.files import slug
from acquisition.dispatch.ledger import DELIVERED, accounts
from acquisition.dispatch.views.shared import chosen_workflow
from acquisition.exports import FORMATS, download
from acquisition.models import Case, Workflow
from harvest.marc.text import fold
from harvest.models import Title
from jobs.roles import Role, role_required


def _claiming() -> list[Workflow]:
    return list(Workflow.objects.filter(kind=Workflow.Kind.CLAIM))


@role_required(Role.CLAIMS)
def publishers(request: HttpRequest) -> HttpResponse:
    workflows, wanted = _claiming(), fold(request.GET.get("q", ""))
    workflow = chosen_workflow(request, workflows) if workflows else None
    found = [each for each in accounts(workflow) if wanted in fold(each.name)] if workflow else []
    names = ("owed", "overdue", "claimed", "delivered")
    context = {
        "workflows": workflows,
        "workflow": workflow,
        "page": Paginator(found, 50).get_page(request.GET.get("page")),
        "totals": {name: sum(getattr(each, name) for each in found) for name in names},
    }
    return render(request, "dispatch/publishers.html", context)


@role_required(Role.CLAIMS)
def publisher(request: HttpRequest) -> HttpResponseBase:
    workflow, key = chosen_workflow(request, _claiming()), request.GET.get("name", "")
    account = next(
        (each for each in accounts(workflow) if key in (each.key, *each.other_keys)), None
    )
    if not account:
        raise Http404
    cases = Case.objects.filter(pk__in=account.case_ids)
    if format := request.GET.get("format"):
        titles = Title.objects.filter(cases__in=cases.exclude(DELIVERED)).order_by("day", "pk")
        return download(titles, format, f"{workflow.file_prefix}_{slug(account.name)}")
    rows = cases.annotate(arrived=DELIVERED, round=Max("lines__round"), mail=Max("lines__batch"))
    listed = rows.select_related("title", "region").order_by("arrived", "due_on", "pk")
    context = {
        "workflow": workflow,
        "account": account,
        "page": Paginator(listed, 50).get_page(request.GET.get("page")),
        "formats": FORMATS,
        "today": timezone.localdate(),
    }
    return render(request, "dispatch/publisher.html", context)
