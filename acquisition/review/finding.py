"""Picks a few titles out of millions."""

from django.core.exceptions import EmptyResultSet
from django.core.paginator import Page, Paginator
from django.db import connection
from django.db.models import F, Max, Q, QuerySet

from acquisition.query.sql import condition
from harvest.models import Title

MOST_HITS = 1000
FIRST_SPAN = 1000


def some_ids(titles: QuerySet[Title], most: int | None) -> list[int]:
    """Up to `most` ids, in no order.

    With a plain LIMIT, PostgreSQL hopes to meet hits early and reads the whole table if there are
    none. It plans a materialised query for all its rows, and so uses the indexes.
    """
    try:
        found, params = titles.order_by().values("pk").query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor:
        cursor.execute(
            f"WITH found AS MATERIALIZED ({found}) SELECT * FROM found LIMIT %s", [*params, most]
        )
        return [pk for (pk,) in cursor.fetchall()]


def some_of(titles: QuerySet[Title], most: int) -> Q:
    """`some_ids` as a condition."""
    found = "WITH found AS MATERIALIZED {1} SELECT * FROM found LIMIT {2}"
    return condition(f"{{0}} = ANY(ARRAY({found}))", F("pk"), titles.order_by().values("pk"), most)


def newest(titles: QuerySet[Title], number: str | None, size: int) -> tuple[Page[int], list[int]]:
    """A page of the newest `MOST_HITS` titles, and the ids on it."""
    some = sorted(some_ids(titles, MOST_HITS), reverse=True)
    page = Paginator(some, size).get_page(number)
    if len(some) < MOST_HITS:
        return page, list(page)
    # Sorting all hits of a common word takes seconds, so look back only as far as the page needs.
    above, span = Title.objects.aggregate(top=Max("pk"))["top"], FIRST_SPAN
    ids: list[int] = []
    while len(ids) < page.end_index() and above > 0:
        ids += some_ids(titles.filter(pk__gt=above - span, pk__lte=above), None)
        above, span = above - span, span * 5
    return page, sorted(ids, reverse=True)[page.start_index() - 1 : page.end_index()]
