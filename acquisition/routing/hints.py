from collections.abc import Collection
from contextlib import suppress
from itertools import compress

from acquisition.query._once import compiling
from acquisition.query.compile import QueryError, compile_query
from acquisition.routing.evaluate import first_of
from acquisition.routing.models import Hint
from harvest.models import Title


def hints_for(title: Title) -> list[str]:
    return hints_by_title([title.pk])[title.pk]


@compiling()
def hints_by_title(ids: Collection[int]) -> dict[int, list[str]]:
    """A broken hint is left out here; the rules page reports it."""
    tests = {}
    for hint in Hint.objects.filter(enabled=True):
        with suppress(QueryError):
            tests[hint.text] = first_of([(1, compile_query(hint.query))])
    rows = Title.objects.filter(pk__in=ids).values_list("pk", *tests.values())
    return {pk: list(compress(tests, holds)) for pk, *holds in rows}
