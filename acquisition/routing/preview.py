"""What a change to one rule would do to stored titles, compared with the rules as they are."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Case, Workflow
from acquisition.query.sql import among, any_of
from acquisition.routing.evaluate import Evaluator, Outcome, first_of
from acquisition.routing.models import Rule
from acquisition.routing.plan import BrokenRule, Plan, in_order, lane_of, lanes_of
from acquisition.routing.reconcile import settled
from acquisition.staff.people import name_of
from harvest.models import Title
from holdings.models import Library

USUAL_SIZE = 150_000  # Titles in the period that the editor suggests.
EXAMPLES = 4
KINDS = ("enter", "leave", "region", "assignee", "library", "certainty")

Pair = tuple[Outcome | None, Outcome | None]


class Move(NamedTuple):
    before: str
    after: str
    size: int
    examples: QuerySet[Title]


@dataclass
class Preview:
    titles: int = 0
    affected: int = 0
    settled: int = 0  # Of the affected titles, those whose cases would stay as they are.
    moves: dict[str, list[Move]] = field(default_factory=dict)

    def count(self, kind: str) -> int:
        return sum(move.size for move in self.moves[kind])


def usual_period() -> tuple[date, date]:
    days = Title.objects.order_by("-day").values_list("day", flat=True)
    today = timezone.localdate()
    first = days[USUAL_SIZE - 1 : USUAL_SIZE].first() or days.last()
    return first or today, days.first() or today


def rules_with(draft: Rule) -> list[Rule]:
    return [*Rule.objects.exclude(pk=draft.pk).select_related("workflow", "region"), draft]


def preview(draft: Rule, titles: QuerySet[Title]) -> Preview:
    """`draft` is a new rule, or a stored one with unsaved changes."""
    titles, names = titles.filter(withdrawn=False), _Names(draft.workflow)
    moved: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    affected: set[int] = set()
    kept: set[int] = set()
    for lane, (old, new) in _changed_lanes(draft).items():
        in_lane: list[int] = []
        for pair, ids in _compare(titles, old, new):
            for move in (moves := names.moves(*pair)):
                moved[move] += ids
            in_lane += ids if moves else []
        affected.update(in_lane)
        kept.update(_settled(in_lane, lane))
    result = Preview(titles.count(), len(affected), len(kept), {kind: [] for kind in KINDS})
    for (kind, before, after), ids in sorted(moved.items(), key=lambda item: -len(item[1])):
        examples = Title.objects.filter(pk__in=sorted(ids)[-EXAMPLES:]).order_by("-pk")
        result.moves[kind].append(Move(before, after, len(ids), examples))
    return result


def _changed_lanes(draft: Rule) -> dict[int | None, tuple[list[Plan], list[Plan]]]:
    new = [Plan(rule) for rule in in_order(rules_with(draft))]
    old = [plan for plan in new if plan.rule is not draft]
    for stored in Rule.objects.filter(pk=draft.pk, enabled=True):
        try:
            old.append(Plan(stored))
        except BrokenRule:
            continue  # It takes nothing, and the draft may be what mends it.
    old.sort(key=lambda plan: (plan.rule.position, plan.rule.pk))
    before, after = lanes_of(old), lanes_of(new)
    pairs = {lane: (before.get(lane, []), after.get(lane, [])) for lane in before | after}
    return {lane: pair for lane, pair in pairs.items() if pair[0] != pair[1]}


def _compare(
    titles: QuerySet[Title], old: list[Plan], new: list[Plan]
) -> list[tuple[Pair, list[int]]]:
    """Only titles that reach the changed rule and fit one of its two versions can move."""
    shared = next((n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a is not b), None)
    shared = min(len(old), len(new)) if shared is None else shared
    shared = min([shared, *(n for n, plan in enumerate(old) if plan.rule.only_home)])
    # The draft comes first: a change mostly widens a rule, and then one test is enough.
    changed = any_of(plan.takes for plan in [*(set(new) - set(old)), *(set(old) - set(new))])
    earlier = [(0, plan.takes) for plan in old[:shared]]
    reached = first_of([(0, ~changed), *earlier], default=1)
    candidates = titles.alias(reached=reached).filter(reached=1)
    before, after = Evaluator().in_lanes(candidates, old[shared:], new[shared:])
    alike: dict[tuple[int, int], list[int]] = defaultdict(list)
    for pk, outcome in before.items():
        alike[id(outcome), id(after[pk])].append(pk)  # Equal outcomes are mostly one object.
    return [((before[ids[0]], after[ids[0]]), ids) for ids in alike.values()]


def _settled(title_ids: list[int], lane: int | None) -> set[int]:
    workflows = [workflow for workflow in Workflow.objects.all() if lane_of(workflow) == lane]
    cases = Case.objects.filter(settled(), among(title_ids, "title"), workflow__in=workflows)
    return set(cases.values_list("title", flat=True))


class _Names:
    """Words the differences between two outcomes."""

    def __init__(self, workflow: Workflow | None) -> None:
        self.workflow = workflow
        self.people = {user.pk: name_of(user) for user in User.objects.all()}
        self.libraries = {library.pk: str(library) for library in Library.objects.all()}

    def moves(self, before: Outcome | None, after: Outcome | None) -> list[tuple[str, str, str]]:
        if before and after and before.workflow == after.workflow:
            pairs = zip(KINDS[2:], self._details(before), self._details(after), strict=True)
            return [(kind, old, new) for kind, old, new in pairs if old != new]
        if not (before or after):
            return []
        kind = "enter" if (after and after.workflow) == self.workflow else "leave"
        return [(kind, self._workflow(before), self._workflow(after))]

    def _workflow(self, outcome: Outcome | None) -> str:
        return outcome.workflow.name if outcome else _("No workflow")

    def _details(self, outcome: Outcome) -> list[str]:
        return [
            outcome.region.name if outcome.region else _("No region"),
            self.people[outcome.assignee_id] if outcome.assignee_id else _("Unassigned"),
            self.libraries[outcome.library_id],
            _("Unclear") if outcome.doubt else _("Certain"),
        ]
