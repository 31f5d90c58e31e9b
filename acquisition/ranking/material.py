"""Chooses and weighs what one librarian's model learns from."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from django.contrib.auth.models import User

from acquisition.query.sql import among
from acquisition.ranking.decisions import Decided, latest_decisions
from acquisition.ranking.lessons import Lesson
from acquisition.ranking.models import PastOrder
from acquisition.ranking.stored import traits_in_parts
from acquisition.ranking.traits import Traits, traits_of_isbn
from acquisition.staff.people import profile_of
from harvest.models import Title
from jobs.models import Run

if TYPE_CHECKING:
    from acquisition.ranking.learner import Examples, Model

ENOUGH = 10  # Purchases, and as many rejections.
_SELF_SUFFICIENT = 100  # With so many of each, one's own decisions are all that counts.
_BORROWED_WEIGHT = 500  # What others' decisions, or the past orders, can weigh in all.
_HALVED_AFTER = 100  # Decisions of one's own.
_LATEST_ORDERS = 20_000
_MOST_OPEN = 2000


class _Order(NamedTuple):
    pk: int
    subject_group: str
    media_type: str
    is_described: bool


class Material:
    """Reads the decisions once for all librarians, and a title when it is first needed."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._title_rows: dict[int, int] = {}
        self._order_rows: dict[int, int] = {}

    def model_for(self, user: User | None, open_titles: Sequence[int]) -> "Model | None":
        """For nobody, it is the whole library's. None if there is too little to learn from."""
        own, others, orders = self._chosen(user)
        bought, rejected = _sides(own + others)
        if bought + len(orders) < ENOUGH or (rejected < ENOUGH and len(orders) < ENOUGH):
            return None
        from acquisition.ranking.learner import Model

        # Orders show only what was wanted. Set against what is on offer, they show a taste.
        offered = open_titles[:: len(open_titles) // _MOST_OPEN + 1] if orders else []
        self._read([*(each.title_id for each in own + others), *offered], orders)
        rows, fading = self._title_rows, _HALVED_AFTER / (_HALVED_AFTER + len(own))
        lessons = [Lesson(rows[each.title_id], each.bought, each.weight) for each in own]
        share = fading * _share(sum(each.weight for each in others))
        lessons += [Lesson(rows[e.title_id], e.bought, e.weight * share) for e in others]
        share = fading * _share(len(orders))
        still_there = (self._order_rows[o.pk] for o in orders if o.pk in self._order_rows)
        lessons += [Lesson(row, True, share, False) for row in still_there]
        share = fading * _share(len(offered)) * ENOUGH / (ENOUGH + rejected)
        lessons += self._contrast(offered, orders, share) if offered else []
        is_two_sided = len({lesson.bought for lesson in lessons}) == 2
        return Model(self._examples, lessons) if is_two_sided else None

    def _chosen(self, user: User | None) -> tuple[list[Decided], list[Decided], list[_Order]]:
        own = [each for each in self._decisions if not user or each.user_id == user.pk]
        if min(_sides(own)) >= _SELF_SUFFICIENT:
            return own, [], []
        if not user:
            return own, [], self._orders
        profile = profile_of(user)
        groups, media_types = set(profile.subject_groups), set(profile.media_types)

        def is_theirs(each: Decided | _Order) -> bool:
            is_covered = each.subject_group in groups or each.media_type in media_types
            return is_covered or not (groups or media_types)

        others = [each for each in self._decisions if each.user_id != user.pk]
        return (
            own,
            [each for each in others if is_theirs(each) or each.assignee_id == user.pk],
            [each for each in self._orders if is_theirs(each) or not each.subject_group],
        )

    def _contrast(
        self, offered: Sequence[int], orders: list[_Order], weight: float
    ) -> list[Lesson]:
        """Bare ISBNs meet bare ISBNs, or the model would learn that having a title is bad."""
        described = sum(order.is_described for order in orders) / len(orders)
        rows = [(self._title_rows[pk], described) for pk in offered if pk in self._title_rows]
        if described < 1:
            titles = Title.objects.filter(among(offered)).order_by("pk")
            for isbns in titles.values_list("isbns", flat=True):
                bare = traits_of_isbn(isbns[0]) if isbns else Traits([])
                rows.append((self._examples.add(bare), 1 - described))
        return [Lesson(row, False, weight * share, False) for row, share in rows if share]

    def _read(self, title_ids: list[int], orders: list[_Order]) -> None:
        for part in traits_in_parts(sorted(set(title_ids) - self._title_rows.keys())):
            self._title_rows |= {pk: self._examples.add(traits) for pk, traits in part.items()}
            self._run.progress(self._run.step, self._run.done, self._run.total)
        unread = PastOrder.objects.filter(among({o.pk for o in orders} - self._order_rows.keys()))
        for pk, traits in unread.order_by("pk").values_list("pk", "traits").iterator():
            self._order_rows[pk] = self._examples.add(Traits(*traits))

    @cached_property
    def _examples(self) -> "Examples":
        from acquisition.ranking.learner import Examples

        return Examples()

    @cached_property
    def _decisions(self) -> list[Decided]:
        return latest_decisions()

    @cached_property
    def _orders(self) -> list[_Order]:
        latest = PastOrder.objects.order_by("-pk").values_list(*_Order._fields)
        return [_Order(*row) for row in latest[:_LATEST_ORDERS]]


def _sides(decisions: list[Decided]) -> tuple[int, int]:
    bought = sum(each.bought for each in decisions)
    return bought, len(decisions) - bought


def _share(weight: float) -> float:
    return _BORROWED_WEIGHT / max(weight, _BORROWED_WEIGHT)
