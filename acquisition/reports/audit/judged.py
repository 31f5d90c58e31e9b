"""Judged titles as checks for a change of the rules."""

from collections.abc import Callable
from dataclasses import dataclass, field

from django.db.models import QuerySet

from acquisition.reports.models import Judgement
from acquisition.routing.evaluate import Outcome
from harvest.models import Title

Evaluate = Callable[[QuerySet[Title]], dict[int, list[Outcome]]]


@dataclass
class Comparison:
    still_right: int = 0
    broken: list[Judgement] = field(default_factory=list)  # Judged right, now routed otherwise.
    changed: list[Judgement] = field(default_factory=list)  # Judged wrong, now routed otherwise.
    still_wrong: list[Judgement] = field(default_factory=list)


def routing_of(routed: list[Outcome]) -> list[list[int]]:
    return sorted([each.workflow.pk, each.region.pk if each.region else 0] for each in routed)


def compare(outcomes_for: Evaluate) -> Comparison | None:
    """Sets each title's latest judgement against other rules. None if nothing was judged."""
    judged = Judgement.objects.exclude(right=None).select_related("title")
    latest = list(judged.order_by("title_id", "-judged_at").distinct("title_id"))
    if not latest:
        return None
    routed = outcomes_for(Title.objects.filter(pk__in=[each.title_id for each in latest]))
    result = Comparison()
    for judgement in latest:
        if routing_of(routed.get(judgement.title_id, [])) != judgement.routing:
            (result.broken if judgement.right else result.changed).append(judgement)
        elif judgement.right:
            result.still_right += 1
        else:
            result.still_wrong.append(judgement)
    return result
