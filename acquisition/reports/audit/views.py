import random

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from acquisition.reports.audit import sample
from acquisition.reports.audit.estimate import estimate
from acquisition.reports.forms import SampleForm, last_days
from acquisition.reports.models import Audit, Judgement
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in

PAGE_SIZE = 50


@role_required(Role.LIST_KEEPER)
def audits(request: HttpRequest) -> HttpResponse:
    initial = last_days(30) | {"per_stratum": 20, "seed": random.randrange(100_000)}
    form = SampleForm(request.POST or None, initial=initial, label_suffix="")
    if form.is_valid():
        audit = Audit(**form.cleaned_data, created_by=signed_in(request))
        try:
            sample.draw(audit)
            return redirect("reports:audit", audit.pk)
        except Problem as problem:
            form.add_error(None, str(problem))
    page = Paginator(Audit.objects.all(), 10).get_page(request.GET.get("page"))
    rows = [(audit, sample.error_rate(audit)) for audit in page]
    return render(request, "reports/audits.html", {"form": form, "page": page, "rows": rows})


@role_required(Role.LIST_KEEPER)
def audit(request: HttpRequest, pk: int) -> HttpResponse:
    audit = get_object_or_404(Audit, pk=pk)
    tallies = sample.tallies(audit)
    drawn = Judgement.objects.filter(stratum__audit=audit).select_related("title", "stratum")
    context = {
        "audit": audit,
        "tallies": tallies,
        "estimate": estimate(list(tallies.values())),
        "page": Paginator(drawn, PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, "reports/audit.html", context)


@role_required(Role.LIST_KEEPER)
@require_POST
def judge(request: HttpRequest, pk: int) -> HttpResponse:
    judgement = get_object_or_404(Judgement, pk=pk)
    judgement.right = {"right": True, "wrong": False}.get(request.POST.get("verdict", ""))
    judgement.judged_at, judgement.judged_by = timezone.now(), signed_in(request)
    judgement.save()
    audit_id = judgement.stratum.audit_id
    position = Judgement.objects.filter(stratum__audit=audit_id, pk__lt=pk).count()
    address = reverse("reports:audit", args=[audit_id])
    return redirect(f"{address}?page={position // PAGE_SIZE + 1}#judgement-{pk}")
