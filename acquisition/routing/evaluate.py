"""The one evaluator: what the rules make of a set of titles. It changes nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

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

Taken = tuple[int, str, str]  # A title's id, media type and main subject group.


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


def first_of(conditions: Iterable[tuple[int, Q]]) -> Case:
    """The number that goes with the first condition that holds, or NULL."""
    whens = [When(condition, then=Value(number)) for number, condition in conditions]
    return Case(*whens, output_field=IntegerField())


class Evaluator:
    def __init__(self) -> None:
        self.regions, self.coverage = RegionTree(), Coverage()

    def outcomes(self, titles: QuerySet[Title], plans: list[Plan]) -> dict[int, list[Outcome]]:
        found: dict[int, list[Outcome]] = {}
        for lane in lanes_of(plans).values():
            winner = first_of(enumerate(plan.takes for plan in lane))
            rows = titles.values_list("pk", "media_type", "main_subject_group", winner)
            taken: dict[int, list[Taken]] = defaultdict(list)
            for pk, media_type, group, number in rows:
                found.setdefault(pk, [])
                if number is not None:
                    taken[number].append((pk, media_type, group))
            for number, some in taken.items():
                for pk, outcome in self.complete(lane[number], some):
                    found[pk].append(outcome)
        return found

    def complete(self, plan: Plan, taken: list[Taken]) -> Iterator[tuple[int, Outcome]]:
        """Adds region, library and assignee to the titles that a rule took."""
        rule, workflow = plan.rule, plan.rule.workflow
        if workflow is None:
            return
        usual = self._outcome(rule, workflow, rule.region)
        special = dict(self._special(plan, workflow, [pk for pk, _, _ in taken]))
        for pk, media_type, group in taken:
            outcome = special.get(pk, usual)
            assignee_id = self.coverage.assignee_id(rule, media_type, group)
            yield pk, Outcome(*outcome[:4], assignee_id, outcome.doubt)

    def _special(
        self, plan: Plan, workflow: Workflow, ids: list[int]
    ) -> Iterator[tuple[int, Outcome]]:
        """For rules whose region, library or certainty depends on the title."""
        if not (plan.region_sources or plan.library_exceptions or plan.lists):
            return
        rows = _details(plan, ids)
        locator = Locator(plan, rows, self.regions)
        unsure = [row for row in rows if row["certain"] is None]
        asked = [Matches(membership, unsure) for membership in plan.lists if unsure]
        for row in rows:
            region, reason = locator.region(row), ""
            if row["certain"] is None:
                reason = doubt([match for each in asked for match in each.doubtful(row)])
            elif region is None and (ambiguous := locator.ambiguous(row)):
                reason = doubt(ambiguous)
            yield row["pk"], self._outcome(plan.rule, workflow, region, row["library"], reason)

    @staticmethod
    def _outcome(
        rule: Rule,
        workflow: Workflow,
        region: Region | None,
        library_id: int | None = None,
        reason: str = "",
    ) -> Outcome:
        regional = region.library_id if region and rule.library_of_region else None
        library_id = library_id or regional or rule.library_id or workflow.library_id
        return Outcome(rule, workflow, region, library_id, None, reason)


def _details(plan: Plan, ids: list[int]) -> list[Row]:
    certain: Any = first_of([(1, plan.certain)]) if plan.certain else Value(1)
    columns = set(columns_needed([*plan.region_sources, *plan.lists]))
    rows = Title.objects.filter(among(ids)).values(
        "pk", *columns, certain=certain, library=first_of(plan.library_exceptions)
    )
    return list(rows)
