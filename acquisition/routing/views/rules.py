from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from acquisition.models import Case, Criterion
from acquisition.query.warnings import warnings_about
from acquisition.routing.forms import PeriodForm
from acquisition.routing.health import fault_of
from acquisition.routing.models import Hint, Revision, Rule
from acquisition.routing.preview import usual_period
from harvest.models import Unrouted
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue


@role_required(Role.LIST_KEEPER)
def rules(request: HttpRequest) -> HttpResponse:
    period = period_form(request)
    if period.is_valid():
        return apply_rules(request, period)
    cases = dict(Case.objects.values_list("rule").annotate(Count("pk")))
    listed = Rule.objects.select_related("workflow", "region", "library")
    asking: list[Rule | Hint | Criterion] = [*listed, *Hint.objects.all(), *Criterion.objects.all()]
    context = {
        "rules": [(rule, cases.get(rule.pk, 0), fault_of(rule)) for rule in listed],
        "hints": [(hint, fault_of(hint)) for hint in Hint.objects.all()],
        "criteria": Criterion.objects.all(),
        "warnings": [(each, text) for each in asking for text in warnings_about(each.query)],
        "waiting": Unrouted.objects.count(),
        "period": period,
    }
    return render(request, "routing/rules.html", context)


@role_required(Role.LIST_KEEPER)
def history(request: HttpRequest) -> HttpResponse:
    page = Paginator(Revision.objects.select_related("user"), 30).get_page(request.GET.get("page"))
    return render(request, "routing/history.html", {"page": page})


def period_form(request: HttpRequest) -> PeriodForm:
    if request.method == "POST":
        return PeriodForm(request.POST)
    return PeriodForm(initial=dict(zip(("first", "last"), usual_period(), strict=True)))


def apply_rules(request: HttpRequest, period: PeriodForm) -> HttpResponse:
    days = {name: day.isoformat() for name, day in period.cleaned_data.items()}
    run = enqueue("apply_rules", user=signed_in(request), **days)
    messages.info(
        request, _("The rules are being applied. Decided and sent cases stay as they are.")
    )
    return redirect("jobs:run", run.pk)
