"""The one evaluator: what the rules make of a set of titles. It changes nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Case, IntegerField, Q, QuerySet, Value, When

from acquisition.models import Region, Workflow
from acquisition.query.regions import RegionTree
from acquisition.query.sql import among
from acquisition.query.values import Row
from acquisition.routing._area import Area
from acquisition.routing.assign import Coverage
from acquisition.routing.locate import Locator, Matches, columns_needed, doubt
from acquisition.routing.models import Rule
from acquisition.routing.plan import Plan, lanes_of, plans_of
from harvest.models import Title

Located = tuple[Region | None, str]  # The region, and the doubt if there is one.


class Outcome(NamedTuple):
    rule: Rule
    workflow: Workflow
    region: Region | None
    library_id: int
    assignee_id: int | None
    doubt: str  # Why the case is unclear, if it is.


Routed = dict[int, Outcome | None]  # By the id of the title.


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
        lanes = self.in_lanes(titles, *lanes_of(plans).values())
        return {pk: [each for lane in lanes if (each := lane[pk])] for pk in lanes[0]}

    def in_lanes(self, titles: QuerySet[Title], *lanes: list[Plan]) -> list[Routed]:
        """Reads the titles once. Those that look alike to their rule share one outcome."""
        winners = {
            f"winner{number}": first_of(enumerate(plan.takes for plan in lane))
            for number, lane in enumerate(lanes)
        }
        rows = _grouped(titles, **winners)
        return [self._in_lane(*pair, rows) for pair in zip(lanes, winners, strict=True)]

    def _in_lane(self, lane: list[Plan], winner: str, rows: list[Row]) -> Routed:
        taken: dict[int | None, list[Row]] = defaultdict(list)
        found: Routed = {}
        for row in rows:
            taken[row[winner]].append(row)
            found.update(dict.fromkeys(row["ids"]))
        for number, plan in enumerate(lane):
            passed_on = []
            if plan.rule.workflow and taken[number]:
                for row, located in self._locate(plan, taken[number]):
                    if located is None:
                        passed_on += row["ids"]
                    else:
                        outcome = self._outcome(plan.rule, plan.rule.workflow, row, *located)
                        found.update(dict.fromkeys(row["ids"], outcome))
            if passed_on:
                titles = Title.objects.filter(among(passed_on))
                found |= self.in_lanes(titles, lane[number + 1 :])[0]
        return found

    def _locate(self, plan: Plan, rows: list[Row]) -> Iterator[tuple[Row, Located | None]]:
        """None for a title that lies outside the area to which the rule keeps."""
        if plan.region_sources or plan.library_exceptions or plan.lists:
            rows = _with_details(plan, [pk for row in rows for pk in row["ids"]])
        locator = Locator(plan, rows, self.regions)
        unsure = [row for row in rows if row.get("unsure")]
        asked = [Matches(membership, unsure) for membership in plan.lists if unsure]
        area = Area(self.regions) if plan.rule.only_home else None
        for row in rows:
            region = locator.region(row)
            if area and not area.overlaps(locator.candidates(row)):
                yield row, None
                continue
            reason = locator.conflict(row, region)
            if row.get("unsure") and not reason:
                reason = doubt([match for each in asked for match in each.doubtful(row)])
            elif region is None and (ambiguous := locator.ambiguous(row)):
                reason = doubt(ambiguous)
            if area and not reason:
                reason = area.doubt_about(region)
            yield row, (region, reason)

    def _outcome(
        self, rule: Rule, workflow: Workflow, row: Row, region: Region | None, reason: str
    ) -> Outcome:
        regional = region.library_id if region and rule.library_of_region else None
        library_id = row.get("library") or regional or rule.library_id or workflow.library_id
        assignee_id = self.coverage.assignee_id(rule, row["media_type"], row["main_subject_group"])
        return Outcome(rule, workflow, region, library_id, assignee_id, reason)


def _with_details(plan: Plan, ids: list[int]) -> list[Row]:
    return _grouped(
        Title.objects.filter(among(ids)),
        *set(columns_needed([*plan.region_sources, *plan.lists])),
        unsure=first_of([(1, ~plan.certain)] if plan.certain else []),
        library=first_of(plan.library_exceptions),
    )


def _grouped(titles: QuerySet[Title], *columns: str, **computed: Case) -> list[Row]:
    """A row for each combination of values, with the `ids` of its titles."""
    if titles.query.is_sliced or titles.query.distinct:
        titles = Title.objects.filter(pk__in=titles.values("pk"))
    rows = titles.order_by().values("media_type", "main_subject_group", *columns, **computed)
    return list(rows.annotate(ids=ArrayAgg("pk")))
