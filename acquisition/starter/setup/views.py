from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acquisition.models import Workflow
from acquisition.starter._files import Starter
from acquisition.starter.load import DATA
from acquisition.starter.setup._changes import Changes, is_live
from acquisition.starter.setup._forms import SetupForm, as_fields
from acquisition.starter.setup._present import is_set_up, present_answers
from acquisition.starter.setup._staff import import_staff
from acquisition.starter.setup._trial import begin_trial, shares, trial
from acquisition.starter.setup.status import whose_configuration
from harvest import days
from holdings.trial import TrialForm, try_catalogue
from jobs.errors import Problem
from jobs.models import Run
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue

_NEW_LIBRARY = {"print_deposit": True, "official": "own", "series": ["A", "B", "O"]}


@role_required(Role.ADMIN)
def questions(request: HttpRequest) -> HttpResponse:
    starter, is_first = Starter(DATA), not (is_set_up() or is_live())
    initial = _initial(request, starter, is_first=is_first)
    form = SetupForm(starter, request.POST or None, initial=initial)
    context = {"form": form, "ready": starter.ready_answers if is_first else [], "first": is_first}
    context["whose"] = whose_configuration()
    if not form.is_valid():
        return render(request, "starter/questions.html", context)
    changes = Changes(starter, form.answers())
    if not is_first and "confirmed" not in request.POST:
        context |= {"differences": changes.differences(), "is_live": is_live()}
        return render(request, "starter/differences.html", context)
    try:
        for name in changes.apply(signed_in(request)):
            text = _("%(name)s stays, because cases or settings need it.")
            messages.warning(request, text % {"name": name})
    except Problem as problem:
        form.add_error(None, str(problem))
        return render(request, "starter/questions.html", context)
    if is_first:
        begin_trial()
    messages.success(request, _("Sichtung is set up for %(name)s.") % form.cleaned_data)
    return redirect("starter:trial")


def _initial(request: HttpRequest, starter: Starter, *, is_first: bool) -> dict[str, Any]:
    if "state" in request.GET:  # The page asks for this state's districts.
        return {"state": request.GET["state"]}
    for ready in starter.ready_answers:
        if ready.isil == request.GET.get("ready"):
            return as_fields(ready)
    return _NEW_LIBRARY if is_first else as_fields(present_answers(starter))


@role_required(Role.ADMIN)
def trial_page(request: HttpRequest) -> HttpResponse:
    form = TrialForm(request.POST or None)
    workflow = Workflow.objects.select_related("library").first()
    context: dict[str, Any] = {"form": form, "library": workflow and workflow.library}
    if form.is_valid():
        library, numbers = form.cleaned_data["library"], form.cleaned_data["number"]
        asked = library.catalogues.all()
        context["tried"] = [(each, try_catalogue(each, library, numbers).check) for each in asked]
    fetching = Run.objects.filter(kind__in=["harvest", "import_records"]).first()
    context |= {"in_trial": trial().exists(), "shares": shares(), "run": fetching}
    return render(request, "starter/trial.html", context)


@role_required(Role.ADMIN)
@require_POST
def fetch_week(request: HttpRequest) -> HttpResponse:
    first, last = (str(days.today() - timedelta(days=ago)) for ago in (7, 1))
    enqueue("harvest", user=signed_in(request), first=first, last=last)
    return redirect("starter:trial")


@role_required(Role.ADMIN)
@require_POST
def add_staff(request: HttpRequest) -> HttpResponse:
    try:
        if "table" not in request.FILES:
            raise Problem(_("Please choose a file."))
        outcome = import_staff(b"".join(request.FILES.getlist("table")[0].chunks()))
    except Problem as problem:
        messages.error(request, str(problem))
    else:
        text = _("Accounts added: %(added)d. Updated: %(updated)d.")
        messages.success(request, text % outcome._asdict())
        if outcome.unread:
            text = _("These columns were not read: %(names)s.")
            messages.warning(request, text % {"names": ", ".join(outcome.unread)})
    return redirect("starter:trial")


@role_required(Role.ADMIN)
@require_POST
def go_live(request: HttpRequest) -> HttpResponse:
    trial().delete()
    messages.success(request, _("Sichtung is live. The teams get their mails from now on."))
    return redirect("dispatch:send")
