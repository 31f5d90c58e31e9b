"""Personal filters as the desk offers and counts them: by the open titles of a person's list."""

from collections import Counter
from typing import Any

from django import forms
from django.db.models import Count, QuerySet
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.filters import effects, kinds, matching
from acquisition.filters.models import Filter, Match
from acquisition.models import Case
from acquisition.review.desks import HELD, TO_DECIDE
from acquisition.review.listing import Listing
from jobs.errors import Problem


class FilterForm(forms.Form):
    effect = forms.ChoiceField(choices=Filter.Effect.choices)
    choice = forms.RegexField(rf"^({'|'.join(Filter.Kind.values)}):", max_length=2000, strip=False)
    words = forms.CharField(required=False, max_length=2000)

    def filter(self) -> Filter:
        """Not saved. Raises `Problem`."""
        if self.is_valid():
            kind, _colon, value = self.cleaned_data["choice"].partition(":")
            value = self.cleaned_data["words"] if kind == Filter.Kind.SEARCH else value
            if value.strip():
                return Filter(effect=self.cleaned_data["effect"], kind=kind, value=value)
        raise Problem(_("Please choose what to filter by, or type a search."))


def whole_list(listing: Listing) -> Listing:
    """The open titles of the same person, whatever narrows the view."""
    params = QueryDict(mutable=True)
    params["list"] = listing.asked.get("list", "")
    return Listing(listing.desk, listing.user, params)


def with_numbers(listing: Listing, filters: list[Filter], effect: str) -> list[tuple[Filter, int]]:
    """How many titles each would take, if it were made now."""
    cases = _open(listing)
    if effect == Filter.Effect.HIDE:
        cases = (
            whole_list(listing).cases().filter(~effects.shown_first(listing.user), passed_by=None)
        )
    found = Counter(id(each) for each, _pk in matching.matches(filters, matching.titles_of(cases)))
    return [(each, found[id(each)]) for each in filters]


def search_text(listing: Listing, words: str, effect: str) -> str:
    searched = Filter(kind=Filter.Kind.SEARCH, value=words.strip())
    try:
        kinds.condition_of(searched)
    except Problem as problem:
        return str(problem)
    return number_text(with_numbers(listing, [searched], effect)[0][1]) if searched.value else ""


def number_text(number: int) -> str:
    return ngettext("%(number)s open title", "%(number)s open titles", number) % {"number": number}


def overview(listing: Listing) -> list[dict[str, Any]]:
    """Each filter of the person, with the titles that it takes now."""
    cases, user = _open(listing), listing.user
    numbers: dict[int, int] = {}
    taken = {Filter.Effect.HIDE: cases.filter(effects.hidden(user)), Filter.Effect.FIRST: cases}
    for effect, some in taken.items():
        found: QuerySet[Match] = effects.matches_of(user, effect)
        found = found.filter(title__in=some.values("title"))
        numbers.update(found.values_list("filter").annotate(Count("pk")))
    return [
        {"filter": each, "number": numbers.get(each.pk, 0), "problem": _problem(each)}
        for each in user.filters.order_by("-effect", "kind", "value")
    ]


def _problem(made: Filter) -> str:
    try:
        kinds.condition_of(made)
    except Problem as problem:
        return str(problem)
    return ""


def _open(listing: Listing) -> QuerySet[Case]:
    return whole_list(listing).found.filter(TO_DECIDE, ~HELD)
