"""Keeps the matches of all filters complete. Filters change in turn with routing, so that a title
that comes at the same moment is not missed."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import receiver

from acquisition.filters.kinds import condition_of
from acquisition.filters.models import Filter, Match
from acquisition.models import Case, Workflow
from acquisition.publications import groups
from acquisition.query.errors import QueryError
from acquisition.query.sql import among
from acquisition.routing.evaluate import first_of
from acquisition.signals import routing_batch
from harvest.models import Title

_FILTERS_PER_QUERY = 100


@transaction.atomic
def add(made: Filter) -> None:
    """It replaces the person's same or opposite filter. Raises `QueryError`."""
    holds = condition_of(made)
    groups.hold()
    Filter.objects.filter(user=made.user, kind=made.kind, value=made.value).delete()
    made.save()
    # Everybody's titles, since subjects change hands and colleagues stand in.
    waiting = _to_select().filter(state__in=[*Case.UNDECIDED, Case.State.MERGED])
    ids = titles_of(waiting).filter(holds).values_list("pk", flat=True)
    Match.objects.bulk_create((Match(filter=made, title_id=pk) for pk in ids), batch_size=2000)


@transaction.atomic
def remove(filters: QuerySet[Filter]) -> None:
    groups.hold()
    filters.delete()


def titles_of(cases: QuerySet[Case]) -> QuerySet[Title]:
    """As plain ids: else the planner may test millions of titles before it looks at the cases."""
    return Title.objects.filter(among(list(cases.values_list("title", flat=True))))


def matches(filters: list[Filter], titles: QuerySet[Title]) -> Iterator[tuple[Filter, int]]:
    """A search that has become invalid, as its list is gone, matches nothing."""
    tests = []
    for each in filters:
        with suppress(QueryError):
            tests.append((each, first_of([(1, condition_of(each))])))
    for start in range(0, len(tests), _FILTERS_PER_QUERY):
        some, columns = zip(*tests[start : start + _FILTERS_PER_QUERY], strict=True)
        for pk, *answers in titles.values_list("pk", *columns):
            yield from ((each, pk) for each, holds in zip(some, answers, strict=True) if holds)


@receiver(routing_batch)
def _match_again(title_ids: Collection[int], **_: Any) -> None:
    if not (filters := list(Filter.objects.filter(user__is_active=True))):
        return
    Match.objects.filter(among(title_ids, "title"), brought_back=False).delete()
    titles = titles_of(_to_select().filter(among(title_ids, "title")))
    found = (Match(filter=each, title_id=pk) for each, pk in matches(filters, titles))
    Match.objects.bulk_create(found, batch_size=2000, ignore_conflicts=True)


def _to_select() -> QuerySet[Case]:
    return Case.objects.filter(workflow__kind=Workflow.Kind.SELECT)
