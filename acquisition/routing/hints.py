from collections.abc import Callable, Collection
from contextlib import suppress
from itertools import compress
from typing import Any

from django.db.models import QuerySet

from acquisition.query._once import compiling
from acquisition.query.compile import QueryError, compile_query
from acquisition.query.sql import among
from acquisition.routing.evaluate import first_of
from acquisition.routing.models import Hint
from harvest.models import Title
from jobs._prepared import planned, remembered


def hints_for(title: Title) -> list[str]:
    return hints_by_title([title.pk])[title.pk]


def hints_by_title(ids: Collection[int]) -> dict[int, list[str]]:
    """A broken hint is left out here; the rules page reports it."""
    texts, answers = _compiled()
    return {pk: list(compress(texts, holds)) for pk, *holds in answers(ids)}


@remembered
@compiling()
def _compiled() -> tuple[list[str], Callable[[Collection[int]], list[Any]]]:
    tests = {}
    for hint in Hint.objects.filter(enabled=True):
        with suppress(QueryError):
            tests[hint.text] = first_of([(1, compile_query(hint.query))])

    @planned
    def answers(ids: Collection[int]) -> QuerySet[Title, Any]:
        return Title.objects.filter(among(ids)).values_list("pk", *tests.values())

    return list(tests), answers
