"""A view of a desk. The address holds all of it: list, folder, search, counts chosen and order."""

from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib.auth.models import User
from django.db.models import BooleanField, Count, ExpressionWrapper, F, Q, QuerySet
from django.db.models.lookups import IsNull
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from acquisition.filters import effects
from acquisition.filters.models import Filter
from acquisition.models import Case, Workflow
from acquisition.query.search import search_filter
from acquisition.query.sql import among
from acquisition.ranking import desk as ranking
from acquisition.review import facets
from acquisition.review._folder_counts import count_folders
from acquisition.review._row_data import rows_by_id
from acquisition.review._row_data import with_row_data as with_row_data
from acquisition.review.desks import FILTERED, HELD, Desk
from acquisition.routing.hints import hints_by_title
from harvest.models import Title
from jobs._prepared import prepared
from jobs.errors import Problem

PAGE = 50
LARGE = 3000
ORDERS: dict[str, tuple[Any, list[Any]]] = {
    # What a colleague has passed on comes first, whatever its date.
    "newest": (_("Newest first"), [IsNull(F("passed_by"), True).asc(), "-due_on", "-pk"]),
    "likely": (
        _("Likely purchases first"),
        [IsNull(F("passed_by"), True).asc(), ranking.BY_SCORE, "-due_on", "-pk"],
    ),
    "oldest": (_("Oldest first"), ["due_on", "pk"]),
    "group": (_("Subject group"), ["title__main_subject_group", "title__title", "pk"]),
    "publisher": (_("Publisher"), ["title__publisher_keys", "title__title", "pk"]),
    "title": (_("Title"), ["title__words", "pk"]),
    "decided": (_("Last decided"), [F("decided_at").desc(nulls_last=True), "-pk"]),
}
_NOT_COVERED = ~Q(state=Case.State.MERGED)
_MOMENTARY = ("case", "start", "part", "download", "done")


class _Address(forms.Form):
    list = forms.RegexField(r"^(unassigned|all|[0-9]{1,9})$")
    q = forms.CharField()
    since = forms.DateField()
    until = forms.DateField()
    held = forms.BooleanField()
    start = forms.IntegerField(min_value=0, max_value=10**9)
    case = forms.IntegerField()
    done = forms.UUIDField()


class Listing:
    """What cannot be read in an address is ignored, except for a search."""

    def __init__(self, desk: Desk, user: User, params: QueryDict) -> None:
        self.desk, self.user = desk, user
        address = _Address(params)
        address.is_valid()
        self.asked = address.cleaned_data
        self.start: int = self.asked.get("start", 0)
        self.effects = set(effects.effects_of(user) if desk.selects else [])
        self.folders = desk.folders()
        if Filter.Effect.HIDE in self.effects:
            self.folders = {"open": self.folders["open"], "filtered": FILTERED} | self.folders
        self.state = _choice(params.get("state"), self.folders)
        self.chosen = {
            name: [value for value in params.getlist(name) if "\0" not in value]
            for name in desk.facets
        }
        self.params = params.copy()
        for name in _MOMENTARY:
            self.params.pop(name, None)
        self.search, self.error = Q(), ""
        if text := self.asked.get("q"):
            try:
                self.search = search_filter(text)
            except Problem as problem:
                self.search, self.error = Q(pk=0), str(problem)

    @cached_property
    def orders(self) -> dict[str, tuple[Any, list[Any]]]:
        return {n: order for n, order in ORDERS.items() if n != "likely" or self._offer.is_ready}

    @cached_property
    def sort(self) -> str:
        usual = "likely" if self._offer.is_default else None
        return _choice(self.params.get("sort", usual), self.orders)

    @cached_property
    def workflows(self) -> list[int]:
        """As plain ids, so that the planner knows how many cases to expect."""
        return _workflows_of(self.desk.kind)

    @cached_property
    def of_desk(self) -> QuerySet[Case]:
        return Case.objects.filter(workflow__in=self.workflows or [0])

    @cached_property
    def found(self) -> QuerySet[Case]:
        """In all folders, held or not, before any count is chosen."""
        cases = self.of_desk.filter(self._owner)
        if self.search:
            cases = cases.filter(title__in=Title.objects.filter(self.search))
        for name, lookup in (("since", "title_day__gte"), ("until", "title_day__lte")):
            if name in self.asked:
                cases = cases.filter(**{lookup: self.asked[name]})
        return cases

    def search_once(self) -> None:
        """Before rows and counts are read together, each of which would repeat the search."""
        if self.search:
            hits = self.found.values_list("pk", flat=True)
            self.found = self.of_desk.filter(self._owner, among(hits))

    @property
    def is_narrowed(self) -> bool:
        return any(self.chosen.values()) or bool({"q", "since", "until"} & set(self.asked))

    def cases(self) -> QuerySet[Case]:
        return facets.narrow(self._in_folder(), self.chosen)

    def unfiltered(self, cases: QuerySet[Case]) -> QuerySet[Case]:
        return cases.exclude(effects.hidden(self.user)) if "filtered" in self.folders else cases

    def page(self) -> list[Case]:
        """One more than a page, if there are more."""
        if self.desk.selects:
            ranking.keep_still(self._owner)
        ordered = self.cases().order_by(*ORDERS[self.sort][1]).values_list("pk", flat=True)
        if self.state == "open" and Filter.Effect.FIRST in self.effects:
            is_first = ExpressionWrapper(effects.shown_first(self.user), BooleanField())
            ordered = ordered.order_by(is_first.desc(), *ordered.query.order_by)
        return self.rows(list(ordered[self.start : self.start + PAGE + 1]))

    def rows(self, ids: list[int], with_hints: bool = True) -> list[Case]:
        """These cases with all that their rows show, whether or not they belong in the list."""
        cases = rows_by_id(ids)
        if cases and with_hints and self.desk.selects:
            titles = [case.title_id for case in cases.values()]
            hints, first = hints_by_title(titles), self._shown_first(titles)
            for case in cases.values():
                vars(case).update(hints=hints[case.title_id], is_first=case.title_id in first)
        return [cases[pk] for pk in ids if pk in cases]

    def folder_counts(self) -> dict[str, int]:
        """By folder, and as `held` the held titles of the open folder.

        Under a filter, a count reads every case. Large archives are then counted only when open.
        """
        folders, wanted = self.folders, set(self.folders)
        if any(self.chosen.values()) and self._is_large():
            wanted = {n for n in folders if n == self.state or not folders[n].is_archive}
        cases = facets.narrow(self.found, self.chosen)
        states = set(Case.State) - (set() if self.search else {Case.State.MERGED})
        others, held = count_folders(cases, folders, wanted, states)
        numbers = {n: others[n] + (held[n] if "held" in self.asked else 0) for n in wanted}
        numbers["held"] = held[self.state]
        return numbers | self._filtered_counts(numbers) if "filtered" in self.folders else numbers

    def facet_counts(self) -> dict[str, list[facets.Count]]:
        return facets.count(self._in_folder(), self.chosen)

    def url(self, **changes: Any) -> str:
        """The address of this view with other values. None removes one."""
        params = dict(self.params.lists())
        for name, value in changes.items():
            params[name] = value if isinstance(value, list) else [] if value is None else [value]
        return f"{self._path}?{urlencode(params, doseq=True)}".removesuffix("?")

    @cached_property
    def _path(self) -> str:
        return reverse(f"review:{self.desk.name}")

    def _shown_first(self, titles: list[int]) -> set[int]:
        if Filter.Effect.FIRST not in self.effects:
            return set()
        matches = effects.matches_of(self.user, Filter.Effect.FIRST).filter(title__in=titles)
        return set(matches.values_list("title", flat=True))

    def _in_folder(self) -> QuerySet[Case]:
        cases = self.found.filter(self._shown(self.state))
        if self.state == "filtered":
            return cases.filter(effects.hidden(self.user))
        return self.unfiltered(cases) if self.state == "open" else cases

    def _filtered_counts(self, numbers: dict[str, int]) -> dict[str, int]:
        """Counted apart and taken off, so that the large count still reads only its index."""
        hidden = facets.narrow(self.found.filter(effects.hidden(self.user)), self.chosen)
        taken = hidden.aggregate(
            shown=Count("state", filter=self._shown("open")), held=Count("state", filter=HELD)
        )
        held = {"open": numbers["held"] - taken["held"], "filtered": taken["held"]}
        return {
            "open": numbers["open"] - taken["shown"],
            "filtered": taken["shown"],
            "held": held.get(self.state, numbers["held"]),
        }

    def _is_large(self) -> bool:
        return self.of_desk.filter(self._owner)[LARGE:].exists()

    def _shown(self, folder: str) -> Q:
        """A covered case is shown with the one that covers it, unless it is searched for."""
        condition = self.folders[folder].condition or (Q() if self.search else _NOT_COVERED)
        return condition & (Q() if "held" in self.asked else ~HELD)

    @cached_property
    def _offer(self) -> ranking.Offer:
        may_rank = self.desk.selects and not self.folders[self.state].is_archive
        return ranking.offer_for(self.user, self._owner) if may_rank else ranking.Offer()

    @cached_property
    def _owner(self) -> Q:
        match self.asked.get("list"):
            case None:
                return self.desk.own(self.user)
            case "all":
                return Q()
            case "unassigned":
                return Q(assignee=None)
            case colleague:
                return Q(assignee=int(colleague))


@prepared
def _workflows_of(kind: str) -> QuerySet[Workflow, int]:
    return Workflow.objects.filter(kind=kind).values_list("pk", flat=True)


def _choice(value: str | None, choices: dict[str, Any]) -> str:
    return value if value in choices else next(iter(choices))
