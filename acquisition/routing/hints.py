from contextlib import suppress

from acquisition.query.compile import QueryError, compile_query
from acquisition.routing.evaluate import first_of
from acquisition.routing.models import Hint
from harvest.models import Title


def hints_for(title: Title) -> list[str]:
    """A broken hint is left out here; the rules page reports it."""
    tests = {}
    for hint in Hint.objects.filter(enabled=True):
        with suppress(QueryError):
            tests[hint.text] = first_of([(1, compile_query(hint.query))])
    row = Title.objects.filter(pk=title.pk).values_list("pk", *tests.values()).get()
    return [text for text, holds in zip(tests, row[1:], strict=True) if holds]
