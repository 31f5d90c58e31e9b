"""A sent claim: what the publisher answered, and its letters."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acquisition.dispatch import answers
from acquisition.dispatch.correspondence import posting
from acquisition.dispatch.due import IS_CLAIM
from acquisition.dispatch.forms import PromiseForm
from acquisition.dispatch.models import Line
from acquisition.dispatch.views.shared import delivery_notes, download
from acquisition.models import Case, Workflow
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in


@require_POST
@role_required(Role.CLAIMS)
def answer(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(Case.objects.filter(IS_CLAIM).exclude(sent_at=None), pk=pk)
    state, problem = case.state, ""
    try:
        _record(case, request.POST, signed_in(request))
    except Problem as error:
        problem = str(error)
    if "HX-Request" not in request.headers:
        if problem:
            messages.warning(request, problem)
        return redirect("review:case", pk)
    case.refresh_from_db()
    response = render(request, "dispatch/claim.html", {"case": case, "claim_problem": problem})
    if case.state != state:  # The list and the rest of the sheet show the state too.
        response["HX-Refresh"] = "true"
    return response


def _record(case: Case, entered: QueryDict, user: User) -> None:
    match entered.get("action"):
        case "delivered":
            answers.mark_delivered(case, user)
        case "outstanding":
            answers.mark_outstanding(case, user)
        case "promise":
            form = PromiseForm(entered)
            if not form.is_valid():
                raise Problem(_("Please choose a day first."))
            answers.promise(case, form.cleaned_data["day"], user)
        case _:
            answers.add_note(case, entered.get("note", ""), user)


@role_required(Role.CLAIMS)
def letter(request: HttpRequest, pk: int, round: int) -> HttpResponse:
    lines = Line.objects.filter(batch__workflow__kind=Workflow.Kind.CLAIM)
    line = get_object_or_404(lines, case=pk, round=round)
    if request.method == "POST":
        seen, user = request.POST.get("seen", ""), signed_in(request)
        try:
            if "email" in request.POST:
                return redirect("dispatch:mail", posting.email_letter(line, seen, user).pk)
            return download(posting.print_letter(line, seen, user))
        except Problem as problem:
            messages.warning(request, str(problem))
            return redirect("dispatch:letter", pk, round)
    if line.mailed_in_id:
        return redirect("dispatch:mail", line.mailed_in_id)
    context = {"line": line, **delivery_notes()}
    if found := posting.open_letter(line):
        words, seen = posting.words_of(found), posting.fingerprint(found)
        context |= {"letter": found, "words": words, "seen": seen}
    return render(request, "dispatch/letter.html", context)
