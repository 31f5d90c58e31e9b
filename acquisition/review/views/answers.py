"""Answers to a decision. A script gets JSON; a plain form gets a redirect, or the form again."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from acquisition.models import Case, Event
from acquisition.review import sheet, wording
from acquisition.review.actions import ACTIONS_OF_KIND
from acquisition.review.changes import Conflict, Outcome
from acquisition.review.listing import Listing
from acquisition.review.views.posted import posted_number, wants_json
from jobs.errors import Problem


class Unconfirmed(Problem):
    """Without a script, nobody has seen yet what the note will do."""


def saved(request: HttpRequest, listing: Listing, outcome: Outcome) -> HttpResponse:
    event, number = outcome.events[0], len(outcome.events)
    text = wording.outcome_text(event, number)
    is_undo = event.action == Event.Action.UNDONE
    is_bulk = number > 1 or outcome.skipped or "seen_at" in request.POST
    stays = not is_bulk and (is_undo or event.action == Event.Action.NOTED)
    is_on_desk = is_bulk or "view" in request.POST
    if is_on_desk:
        shown = event.case_id if stays else posted_number(request, "following")
        url = listing.url(case=shown, done=None if is_undo else outcome.group)
    else:
        url = reverse("review:case", args=[event.case_id])
    if outcome.parties:  # Other rows have changed too, so the list is loaded again.
        messages.success(request, wording.remembered_text(outcome, is_undo))
    elif wants_json(request) and not is_bulk:
        text = " ".join([*outcome.warnings, text])  # First, as a long title is cut off.
        answer = {"message": text, "group": outcome.group, "stays": stays, "url": url}
        return JsonResponse(answer | row_of(listing, _row_id(event)))
    if is_undo or not is_on_desk:
        messages.success(request, text)
    for warning in outcome.warnings:
        messages.warning(request, warning)
    if outcome.skipped:
        messages.warning(request, wording.skipped_text(outcome.skipped))
    return JsonResponse({"url": url}) if wants_json(request) else redirect(url)


def _row_id(event: Event) -> int:
    """If another form was chosen, the row in the list is still that of the proposed one."""
    if "work" not in event.details:
        return event.case_id
    return Case.objects.get(title=event.details["work"], workflow=event.case.workflow_id).pk


def not_saved(
    request: HttpRequest, listing: Listing, problem: Problem, pk: int | None = None
) -> HttpResponse:
    text, status = str(problem), 422
    if isinstance(problem, Conflict):
        status = 409
        if pk and (last := Event.objects.filter(case=pk).select_related("user").last()):
            step = wording.signed_event_text(last)
            text += " " + _("The last step was: %(step)s.") % {"step": step}
    if wants_json(request):
        return JsonResponse({"message": text} | (row_of(listing, pk) if pk else {}), status=status)
    context = _form_again(request, listing, pk)
    if isinstance(problem, Unconfirmed):
        context["confirm"], status = text, 200
    else:
        context["problem"] = text
    return render(request, "review/case.html" if pk else "review/bulk.html", context, status=status)


def row_of(listing: Listing, pk: int) -> dict[str, Any]:
    is_gone = not listing.cases().filter(pk=pk).exists()
    case = next(iter(listing.rows([pk], with_hints=not is_gone)), None)
    if case is None:
        return {}
    context = {"row": case, "row_url": listing.url(case=""), "listing": listing, "gone": is_gone}
    return {"id": pk, "row": render_to_string("review/row.html", context)}


def _form_again(request: HttpRequest, listing: Listing, pk: int | None) -> dict[str, Any]:
    if pk:
        context = sheet.case_sheet(get_object_or_404(sheet.sheet_cases(), pk=pk), listing.user)
    else:
        context = {
            "actions": ACTIONS_OF_KIND[listing.desk.kind],
            "choices": sheet.choices(listing.desk),
            "selected": request.POST.getlist("cases"),
        }
    context |= {name: request.POST.get(name) for name in ("following", "seen_at", "everything")}
    if "view" in request.POST:
        context |= {"listing": listing, "view": request.POST["view"]}
    return context | {"desk": listing.desk, "entered": sheet.entered_again(request.POST)}
