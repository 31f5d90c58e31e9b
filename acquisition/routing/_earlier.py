"""The earlier rules that keep titles from a rule that is being edited."""

from typing import NamedTuple

from django.db.models import QuerySet

from acquisition.query.sql import among
from acquisition.routing.evaluate import Evaluator
from acquisition.routing.health import fault_of
from acquisition.routing.models import Rule
from acquisition.routing.plan import Plan, lane_of, lanes_of, plans_of
from acquisition.routing.preview import rules_with
from harvest.models import Title


class Earlier(NamedTuple):
    rule: Rule
    size: int  # How many of the draft's titles it takes.
    position: int | None  # One that puts the draft just before it, if there is any.


def earlier_takers(draft: Rule, titles: QuerySet[Title]) -> list[Earlier]:
    """Of the titles that the change adds to the rule; without any, only if none reaches it."""
    lanes = lanes_of(plans_of(rules_with(draft)))
    lane = lanes.get(lane_of(draft.workflow) if draft.workflow else None, [])
    at = next((n for n, plan in enumerate(lane) if plan.rule is draft), None)
    if at is None:
        return []
    fitting = _taken(lane[at], titles.filter(withdrawn=False))
    added = fitting
    for stored in Rule.objects.filter(pk=draft.pk, enabled=True):
        added = fitting if fault_of(stored) else fitting - _taken(Plan(stored), _titles(fitting))
    left, found = added or fitting, []
    for plan in lane[:at]:
        if left and (taken := _taken(plan, _titles(left))):
            found.append(Earlier(plan.rule, len(taken), _before(plan.rule, draft)))
            left = left - taken
    return found if added or not left else []


def _titles(ids: set[int]) -> QuerySet[Title]:
    return Title.objects.filter(among(list(ids)))


def _taken(plan: Plan, titles: QuerySet[Title]) -> set[int]:
    if plan.rule.only_home and plan.rule.workflow:
        return {pk for pk, outcome in Evaluator().in_lanes(titles, [plan])[0].items() if outcome}
    return set(titles.filter(plan.takes).values_list("pk", flat=True))


def _before(rule: Rule, draft: Rule) -> int | None:
    lower = Rule.objects.exclude(pk=draft.pk).filter(position__lt=rule.position)
    previous = max(lower.values_list("position", flat=True), default=0)
    return (previous + rule.position) // 2 if rule.position else None
