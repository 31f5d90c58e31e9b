"""The one evaluator: what the rules make of a set of titles. It changes nothing."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Case, IntegerField, Q, QuerySet, Value, When

from acquisition.models import Region, Workflow
from acquisition.query.regions import RegionTree
from acquisition.query.sql import among
from acquisition.query.values import Row
from acquisition.routing.assign import Coverage
from acquisition.routing.locate import Locator, Matches, columns_needed, doubt
from acquisition.routing.models import Rule
from acquisition.routing.plan import Plan, lanes_of, plans_of
from harvest.models import Title

Taken = tuple[int, str, str, int]  # A title's id, media type, main subject group and rule number.
Details = tuple[int | None, int | None, str]  # Its region, special library and doubt.


class Outcome(NamedTuple):
    rule: Rule
    workflow: Workflow
    region: Region | None
    library_id: int
    assignee_id: int | None
    doubt: str  # Why the case is unclear, if it is.


def outcomes(
    titles: QuerySet[Title], rules: Iterable[Rule] | None = None
) -> dict[int, list[Outcome]]:
    """For each title's id, the workflows that take it. `rules` need not be saved."""
    return Evaluator().outcomes(titles, plans_of(rules))


def first_of(conditions: Iterable[tuple[int, Q]], default: int | None = None) -> Case:
    """The number that goes with the first condition that holds."""
    whens = [When(condition, then=Value(number)) for number, condition in conditions]
    return Case(*whens, default=Value(default), output_field=IntegerField())


class Evaluator:
    def __init__(self) -> None:
        self.regions, self.coverage = RegionTree(), Coverage()

    def outcomes(self, titles: QuerySet[Title], plans: list[Plan]) -> dict[int, list[Outcome]]:
        found: dict[int, list[Outcome]] = {}
        for lane in lanes_of(plans).values():
            for pk, outcome in self.in_lane(titles, lane).items():
                found.setdefault(pk, []).extend([outcome] if outcome else [])
        return found

    def in_lane(self, titles: QuerySet[Title], lane: list[Plan]) -> dict[int, Outcome | None]:
        winner = first_of(enumerate(plan.takes for plan in lane))
        rows = list(titles.values_list("pk", "media_type", "main_subject_group", winner))
        found: dict[int, Outcome | None] = {row[0]: None for row in rows}
        taken: dict[int | None, list[Taken]] = defaultdict(list)
        for row in rows:
            taken[row[3]].append(row)
        for number, plan in enumerate(lane):
            if plan.rule.workflow and taken[number]:
                found.update(self._complete(plan, plan.rule.workflow, taken[number]))
        return found

    def _complete(
        self, plan: Plan, workflow: Workflow, taken: list[Taken]
    ) -> Iterator[tuple[int, Outcome]]:
        """Adds region, library and assignee. Titles that agree in all of them share one object."""
        special = dict(self._special(plan, [row[0] for row in taken]))
        usual = (plan.rule.region_id, None, "")

        @functools.cache
        def outcome(media_type: str, group: str, details: Details) -> Outcome:
            region_id, library_id, reason = details
            rule, region = plan.rule, self.regions.by_id[region_id] if region_id else None
            regional = region.library_id if region and rule.library_of_region else None
            library_id = library_id or regional or rule.library_id or workflow.library_id
            assignee_id = self.coverage.assignee_id(rule, media_type, group)
            return Outcome(rule, workflow, region, library_id, assignee_id, reason)

        for pk, media_type, group, _winner in taken:
            yield pk, outcome(media_type, group, special.get(pk, usual))

    def _special(self, plan: Plan, ids: list[int]) -> Iterator[tuple[int, Details]]:
        """For rules whose region, library or certainty depends on the title."""
        if not (plan.region_sources or plan.library_exceptions or plan.lists):
            return
        rows = _rows(plan, ids)
        locator = Locator(plan, rows, self.regions)
        unsure = [row for row in rows if row["certain"] is None]
        asked = [Matches(membership, unsure) for membership in plan.lists if unsure]
        for row in rows:
            region, reason = locator.region(row), ""
            if row["certain"] is None:
                reason = doubt([match for each in asked for match in each.doubtful(row)])
            elif region is None and (ambiguous := locator.ambiguous(row)):
                reason = doubt(ambiguous)
            details = (region.pk if region else None, row["library"], reason)
            yield from ((pk, details) for pk in row["ids"])


def _rows(plan: Plan, ids: list[int]) -> list[Row]:
    """A row for each set of titles that look alike to the rule, with their `ids`."""
    certain: Any = first_of([(1, plan.certain)]) if plan.certain else Value(1)
    columns = set(columns_needed([*plan.region_sources, *plan.lists]))
    titles = Title.objects.filter(among(ids))
    alike = titles.values(*columns, certain=certain, library=first_of(plan.library_exceptions))
    return list(alike.annotate(ids=ArrayAgg("pk")))
