from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from acquisition.lookups.models import PageLookup
from acquisition.lookups.pages import page_text
from acquisition.lookups.reading import findings
from acquisition.lookups.verdict import Judge
from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in


class TrialForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("A title's page, saved from the browser"))


@role_required(Role.CLAIMS)
@require_POST
def settle(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(Case, pk=pk)
    if "owed" in request.POST:
        decision = Decision(Action.SETTLE)
    else:
        decision = Decision(Action.NOT_OWED, remark=_("The text type is not owed."))
    version = request.POST.get("version", "")
    try:
        decide(case.pk, signed_in(request), decision, int(version) if version.isdecimal() else -1)
    except Problem as problem:
        messages.error(request, str(problem))
    return redirect("review:case", case.pk)


@role_required(Role.LIST_KEEPER)
def trial(request: HttpRequest, pk: int) -> HttpResponse:
    """Shows what the patterns make of a page, without a request to the publisher."""
    lookup = get_object_or_404(PageLookup, pk=pk)
    form = TrialForm(request.POST, request.FILES) if request.method == "POST" else TrialForm()
    context: dict[str, object] = {"lookup": lookup, "form": form}
    if form.is_valid():
        body = form.cleaned_data["file"].read(lookup.largest_page * 1000)
        text = page_text(body, None, lookup.area)
        wordings, isbns = findings(lookup, text)
        verdict = Judge(lookup).verdict_on(wordings)
        context |= {"text": text[:20_000], "wordings": wordings, "isbns": isbns}
        context |= {"verdict": verdict, "state": Case.State(verdict.state).label}
    return render(request, "lookups/trial.html", context)
