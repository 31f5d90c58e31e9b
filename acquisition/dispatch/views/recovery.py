"""After a restore: what would go out, what the teams have of it, and the end of the pause."""

import re

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.dispatch.due import Scope
from acquisition.dispatch.plan import Parcel, make_plan
from acquisition.dispatch.recovery import marking, pausing
from acquisition.exports.escape import one_line
from acquisition.models import Case, Workflow
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in

_EVERYTHING = Scope(any_weekday=True)
_NUMBERS_SHOWN = 20


@role_required(Role.ADMIN)
def resume(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        try:
            return _resume(request) if "resume" in request.POST else _mark(request)
        except Problem as problem:
            messages.warning(request, str(problem))
            return redirect("dispatch:resume")
    context: dict[str, object] = {}
    if pause := pausing.restore_pause().first():
        context = {
            "pause": pause,
            "parcels": make_plan(_EVERYTHING).parcels,
            "unknown": pausing.unknown_mails().select_related("team", "region"),
            "workflows": Workflow.objects.all(),
            "ticked": "all" in request.GET,
        }
    return render(request, "dispatch/resume.html", context)


def _resume(request: HttpRequest) -> HttpResponse:
    pausing.resume(signed_in(request), send_unknown="send_unknown" in request.POST)
    messages.success(request, _("Sending is resumed."))
    return redirect("dispatch:outbox")


def _mark(request: HttpRequest) -> HttpResponse:
    others: list[str] = []
    if "text" in request.POST:
        workflow = Workflow.objects.filter(key=one_line(request.POST.get("workflow", ""))).first()
        if not (named := marking.record_numbers(request.POST["text"])):
            raise Problem(_("That text names no record numbers."))
        parcels, mails, others = marking.named(named, workflow)
    else:
        parcels, mails = _ticked(request), _ids(request, "mail")
    count = marking.mark_received(parcels, mails, signed_in(request))
    message = ngettext(
        "%(count)d title is marked as received.", "%(count)d titles are marked as received.", count
    )
    messages.add_message(
        request, messages.SUCCESS if count else messages.WARNING, message % {"count": count}
    )
    if others:
        numbers = ", ".join(number[:30] for number in others[:_NUMBERS_SHOWN])
        message = _(
            "Not marked, because they are not due (%(count)d): %(numbers)s. "
            "Mark them once they have been harvested or bought again."
        )
        numbers += " …" if others[_NUMBERS_SHOWN:] else ""
        messages.warning(request, message % {"count": len(others), "numbers": numbers})
    return redirect("dispatch:resume")


def _ticked(request: HttpRequest) -> list[Parcel]:
    """By the cases that the page showed, so a title that fell due since is not among them."""
    return make_plan(_EVERYTHING, Case.objects.filter(pk__in=_ids(request, "cases"))).parcels


def _ids(request: HttpRequest, name: str) -> list[int]:
    return [int(pk) for pk in re.findall(r"\b[0-9]{1,18}\b", " ".join(request.POST.getlist(name)))]
