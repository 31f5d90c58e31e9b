from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy

from acquisition.lookups.models import PageLookup
from acquisition.lookups.pages import page_text
from acquisition.lookups.reading import findings
from acquisition.lookups.verdict import Judge
from acquisition.models import Case
from jobs.roles import Role, role_required


class TrialForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("A title's page, saved from the browser"))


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
