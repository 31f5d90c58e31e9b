from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acquisition.starter.corrections import open_corrections, settle
from acquisition.starter.models import Correction
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in


@role_required(Role.ADMIN)
def corrections(request: HttpRequest) -> HttpResponse:
    return render(request, "starter/corrections.html", {"corrections": open_corrections()})


@role_required(Role.ADMIN)
@require_POST
def settle_correction(request: HttpRequest, pk: int) -> HttpResponse:
    correction, take_ours = get_object_or_404(Correction, pk=pk), "take" in request.POST
    try:
        settle(correction, signed_in(request), take_ours=take_ours)
    except Problem as problem:
        text = _("The new version does not fit your settings. %(cause)s")
        messages.error(request, text % {"cause": problem})
    else:
        taken = _("The new version is in place. It holds for new titles.")
        messages.success(request, taken if take_ours else _("Your version stays."))
    return redirect("starter:corrections")
