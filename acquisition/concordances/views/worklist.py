from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from acquisition.concordances import changes
from acquisition.concordances.drafts import Draft
from acquisition.concordances.forms import EntryForm
from acquisition.concordances.gnd.notices import settle
from acquisition.concordances.models import Concordance
from acquisition.concordances.regions import regions_of, stored_targets, target_choices
from acquisition.concordances.upkeep import Change, Notice
from acquisition.concordances.wording import meaning
from acquisition.concordances.worklist.items import SHOWN, has_worklist, worklist
from harvest.models import Title
from jobs.roles import Role, role_required, signed_in

PERIODS = {
    "30": gettext_lazy("The last 30 days"),
    "365": gettext_lazy("The last year"),
    "all": gettext_lazy("All titles"),
}


@role_required(Role.LIST_KEEPER)
def show(request: HttpRequest) -> HttpResponse:
    lists = list(filter(has_worklist, Concordance.objects.order_by("pk")))
    chosen = [each for each in lists if each.key == request.GET.get("list")] or lists
    days = request.GET.get("days", "")
    days = days if days in PERIODS else _usual_period()
    context: dict[str, object] = {"lists": lists, "periods": PERIODS, "days": days, "most": SHOWN}
    context["notices"] = Notice.objects.filter(settled=False).select_related("concordance")
    if chosen:
        titles = Title.objects.filter(withdrawn=False)
        if days != "all":
            titles = titles.filter(day__gte=timezone.localdate() - timedelta(int(days)))
        context["proposals"], context["unmapped"] = worklist(chosen[0], titles)
        context |= {"concordance": chosen[0], "targets": _usual_targets(chosen[0])}
        context["regions"] = target_choices(chosen[0])
    return render(request, "concordances/worklist.html", context)


def _usual_period() -> str:
    recent = Title.objects.filter(day__gte=timezone.localdate() - timedelta(30))
    return "30" if recent.exists() else "all"


def _usual_targets(concordance: Concordance) -> list[str]:
    regions = {region.name for region in regions_of(concordance)}
    return sorted(regions | stored_targets(concordance))[:200]


@role_required(Role.LIST_KEEPER)
@require_POST
@transaction.atomic
def add(request: HttpRequest, key: str) -> HttpResponse:
    concordance = get_object_or_404(Concordance, key=key)
    changes.lock(concordance)
    posted = request.POST.dict() | {"concordance": concordance.pk}
    form = EntryForm(posted | {"targets": ""} if "ignore" in posted else posted)
    says_nothing = form.is_valid() and not (form.instance.ignore or form.instance.targets)
    if says_nothing and target_choices(concordance):
        form.add_error("targets", _("Choose a region."))
    if form.errors:
        level, text = messages.ERROR, " ".join(str(e[0]) for e in form.errors.values())
    else:
        state = changes.state_of(form.instance)
        changes.store_drafts(concordance, [Draft(**state)], Change.Via.WORKLIST, signed_in(request))
        level, text = messages.SUCCESS, f"{state['value']} → {meaning(state)}"
    if "HX-Request" in request.headers:
        context = {"text": text, "added": not form.errors, "concordance": concordance}
        context["regions"] = target_choices(concordance)
        return render(request, "concordances/entry_form.html", context | {"item": posted})
    messages.add_message(request, level, text)
    return redirect(reverse("concordances:worklist", query={"list": key}))


@role_required(Role.LIST_KEEPER)
@require_POST
def settle_notice(request: HttpRequest, pk: int) -> HttpResponse:
    notice = get_object_or_404(Notice, pk=pk)
    settle(notice, request.POST.get("choice", ""), signed_in(request))
    messages.success(request, _("“%(name)s” is settled.") % {"name": notice.name})
    return redirect(reverse("concordances:worklist", query={"list": notice.concordance.key}))
