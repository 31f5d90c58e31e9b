"""Making, listing and removing personal filters, and bringing titles back."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.filters import effects, kinds, matching
from acquisition.filters.models import Filter
from acquisition.models import Case
from acquisition.review import filtering, selection
from acquisition.review.desks import SELECTION
from acquisition.review.listing import Listing
from acquisition.review.views.posted import posted_listing, posted_number, posts_only, wants_json
from jobs.errors import Problem
from jobs.roles import Role, role_required, signed_in

librarians = role_required(Role.LIBRARIAN)


@librarians
def filters(request: HttpRequest) -> HttpResponse:
    listing = Listing(SELECTION, signed_in(request), request.GET)
    if request.method == "POST":
        matching.remove(listing.user.filters.filter(pk=posted_number(request, "remove") or 0))
        messages.success(request, _("The filter is removed."))
        return redirect(request.get_full_path())
    context = {"filters": filtering.overview(listing), "listing": listing}
    return render(request, "review/filters.html", context | {"url": listing.url(state="filtered")})


@librarians
def new_filter(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(Case.objects.select_related("title"), pk=pk)
    data = request.POST if request.method == "POST" else request.GET
    listing = Listing(SELECTION, signed_in(request), QueryDict(data.get("view", "")))
    effect = Filter.Effect.FIRST if data.get("effect") == "first" else Filter.Effect.HIDE
    if data.get("part") == "number":
        return HttpResponse(escape(filtering.search_text(listing, data.get("words", ""), effect)))
    context: dict[str, Any] = {}
    if request.method == "POST":
        try:
            return _made(request, listing, filtering.FilterForm(data).filter(), case)
        except Problem as problem:
            context["problem"] = str(problem)
    offers = filtering.with_numbers(listing, kinds.suggested_by(case.title), effect)
    words = data.get("words", listing.asked.get("q", ""))
    context |= {
        "case": case,
        "effect": effect,
        "view": listing.params.urlencode(),
        "back": listing.url(case=pk),
        "offers": [(each, filtering.number_text(number)) for each, number in offers],
        "words": words,
        "words_number": filtering.search_text(listing, words, effect),
    }
    template = "filter_form" if data.get("part") == "form" else "filter"
    status = 422 if "problem" in context else 200
    return render(request, f"review/{template}.html", context, status=status)


@librarians
@posts_only
def bring_back(request: HttpRequest) -> HttpResponse:
    listing = posted_listing(request, SELECTION)
    try:
        cases, _was_seen = selection.selected(listing, request.POST)
    except Problem as problem:
        messages.error(request, str(problem))
    else:
        number = effects.bring_back(listing.user, cases)
        text = ngettext(
            "%(number)s title is back among the open ones.",
            "%(number)s titles are back among the open ones.",
            number,
        )
        messages.success(request, text % {"number": number})
    return JsonResponse({"url": listing.url()}) if wants_json(request) else redirect(listing.url())


def _made(request: HttpRequest, listing: Listing, made: Filter, case: Case) -> HttpResponse:
    made.user = listing.user
    [(_same, number)] = filtering.with_numbers(listing, [made], made.effect)
    matching.add(made)
    hides = made.effect == Filter.Effect.HIDE
    if hides:
        text = _("“%(filter)s” goes to “Filtered” from now on (%(titles)s).")
    else:
        text = _("“%(filter)s” comes first from now on (%(titles)s).")
    messages.success(request, text % {"filter": made, "titles": filtering.number_text(number)})
    is_gone = Case.objects.filter(effects.hidden(listing.user), pk=case.pk).exists()
    emptied = {"q": None} if hides and made.value == listing.asked.get("q") else {}
    return redirect(listing.url(case=None if is_gone else case.pk, **emptied))
