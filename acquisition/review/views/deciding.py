from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from acquisition.models import Case, Event
from acquisition.review import decisions, selection, undo, wording
from acquisition.review.actions import Action, Decision
from acquisition.review.changes import Refused
from acquisition.review.desks import desk_of
from acquisition.review.forms import DecisionForm
from acquisition.review.views import answers
from acquisition.review.views.posted import (
    posted_desk,
    posted_listing,
    posted_number,
    posts_only,
    wants_json,
)
from jobs._prepared import planned
from jobs.errors import Problem
from jobs.roles import Role, role_required

deciders = role_required(Role.LIBRARIAN, Role.CLAIMS)


@deciders
@posts_only
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    if not (case := next(iter(_with_workflow(pk)), None)):
        raise Http404
    listing = posted_listing(request, desk_of(case))
    form = DecisionForm(request.POST, listing.desk, case)
    try:
        decision = _read(request, form)
        outcome = decisions.decide(pk, listing.user, decision, form.cleaned_data["version"])
    except Problem as problem:
        return answers.not_saved(request, listing, problem, pk)
    return answers.saved(request, listing, outcome)


@planned
def _with_workflow(pk: int) -> QuerySet[Case]:
    return Case.objects.filter(pk=pk).select_related("workflow")


@deciders
@posts_only
def decide_many(request: HttpRequest) -> HttpResponse:
    listing = posted_listing(request)
    try:
        decision = _read(request, DecisionForm(request.POST, listing.desk))
        cases, was_seen = selection.selected(listing, request.POST)
        outcome = decisions.decide_many(cases, listing.user, decision, was_seen)
    except Problem as problem:
        return answers.not_saved(request, listing, problem)
    return answers.saved(request, listing, outcome)


@deciders
@posts_only
def take_back(request: HttpRequest) -> HttpResponse:
    form = _UndoForm(request.POST)
    events = Event.objects.select_related("case__workflow")
    if not form.is_valid() or not (
        first := events.filter(group=form.cleaned_data["group"]).first()
    ):
        raise Http404
    listing = posted_listing(request, desk_of(first.case))
    try:
        outcome = undo.undo(form.cleaned_data["group"], listing.user, form.cleaned_data["title"])
    except Problem as problem:
        if wants_json(request):
            return JsonResponse({"message": str(problem)}, status=409)
        messages.error(request, str(problem))
        return redirect(listing.url())
    return answers.saved(request, listing, outcome)


@deciders
@posts_only
def preview(request: HttpRequest) -> HttpResponse:
    """What the Enter key would do with the note as it stands."""
    data = request.POST.copy()
    data["action"] = Action.NOTE
    case = Case.objects.filter(pk=posted_number(request, "case") or 0).first()
    form = DecisionForm(data, posted_desk(request), case)
    decision = form.decision() if form.is_valid() and form.cleaned_data["note"] else None
    context = {"decision": decision, "effect": decision and wording.effect(decision)}
    return render(request, "review/effect.html", context)


class _UndoForm(forms.Form):
    group = forms.UUIDField()
    title = forms.IntegerField(required=False)


def _read(request: HttpRequest, form: DecisionForm) -> Decision:
    if not form.is_valid():
        raise Refused(form.problem())
    decision = form.decision()
    is_typed = decision.action != form.cleaned_data["action"]
    was_shown = wants_json(request) or request.POST.get("confirmed") == wording.effect(decision)
    if is_typed and not was_shown:
        raise answers.Unconfirmed(wording.effect(decision))
    return decision
