"""How well the ranking has done for one librarian. Only they are ever shown it."""

from collections import defaultdict
from datetime import date, timedelta
from math import ceil, sqrt
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import F, Q
from django.utils import timezone

from acquisition.models import Case
from acquisition.ranking.decisions import BOUGHT, telling

PERIOD = timedelta(days=180)
_FEWEST_PURCHASES = 10
_BEYOND_CHANCE = 1.645  # A one-sided sign test at 5%.


class Figures(NamedTuple):
    purchases: int = 0
    ranked_first: int = 0  # Of those, in the first third when ranked.
    newest_first: int = 0  # And in date order.
    in_only_one: int = 0  # In the first third of one order, but not of the other.

    @property
    def is_better(self) -> bool:
        lead = self.ranked_first - self.newest_first
        is_clear = lead > _BEYOND_CHANCE * sqrt(self.in_only_one)
        return is_clear and self.purchases >= _FEWEST_PURCHASES


class _Title(NamedTuple):
    pk: int
    due_on: date
    bought: bool
    score: float


def figures_of(user: User) -> Figures:
    """Puts each week's decided titles into both orders, by the scores that they had before.

    The places in the whole list would flatter whichever order was in use, since people work from
    the top and may never reach the end.
    """
    bought: set[int] = set()
    ranked: set[int] = set()
    newest: set[int] = set()
    for titles in _weeks(user):
        third = ceil(len(titles) / 3)
        bought |= {each.pk for each in titles if each.bought}
        titles.sort(key=lambda each: (each.due_on, each.pk), reverse=True)
        newest |= {each.pk for each in titles[:third] if each.bought}
        titles.sort(key=lambda each: -each.score)
        ranked |= {each.pk for each in titles[:third] if each.bought}
    return Figures(len(bought), len(ranked), len(newest), len(ranked ^ newest))


def _weeks(user: User) -> list[list[_Title]]:
    own = telling().filter(decided_by=user, decided_at__gte=timezone.now() - PERIOD)
    # If another form than the proposed one was bought, the score is with the one that it covers.
    other_form = own.filter(state__in=BOUGHT, score=None, merged__state=Case.State.MERGED)
    weeks: dict[tuple[int, int], dict[int, _Title]] = defaultdict(dict)
    for cases, score in ((own, "score"), (other_form, "merged__score")):
        is_theirs = Q(**{f"{score}__made_for": user}) | Q(**{f"{score}__made_for": None})
        scored = cases.filter(is_theirs, **{f"{score}__scored_at__lt": F("decided_at")})
        rows = scored.values_list("pk", "due_on", "state", "decided_at", f"{score}__value")
        for pk, due_on, state, moment, value in rows:
            week = timezone.localdate(moment).isocalendar()[:2]
            weeks[week][pk] = _Title(pk, due_on, state in BOUGHT, value)
    return [list(titles.values()) for titles in weeks.values() if len(titles) >= 3]
