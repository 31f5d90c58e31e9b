"""How many cases each folder of a list has.

Archives hold nearly all cases, and are counted from an index without testing each one.
"""

from collections import Counter
from collections.abc import Collection
from typing import Any

from django.db import connection
from django.db.models import BooleanField, Count, ExpressionWrapper, QuerySet

from acquisition.models import Case
from acquisition.review.desks import HELD, Folder


def count_folders(
    cases: QuerySet[Case], folders: dict[str, Folder], wanted: set[str], states: Collection[str]
) -> tuple[Counter[str], Counter[str]]:
    """The cases that are not held, and those that are. The folder "all" has these `states`."""
    archives = {name: folder.states for name, folder in folders.items() if folder.states}
    tests = {
        name: Count("state", filter=folder.condition or None)
        for name, folder in folders.items()
        if name not in archives
    }
    current = cases.filter(state__in=sorted(set(states).difference(*archives.values())))
    parts: Any = current.values(is_held=ExpressionWrapper(HELD, BooleanField())).annotate(**tests)
    others, held = Counter[str](), Counter[str]()
    for part in parts:
        (held if part.pop("is_held") else others).update(part)
    archived = _count_each(cases, {n: s for n, s in archives.items() if wanted & {n, "all"}})
    others.update(archived, all=sum(archived.values()))
    return others, held


def _count_each(cases: QuerySet[Case], archives: dict[str, tuple[str, ...]]) -> dict[str, int]:
    found, params = cases.values("state").query.sql_with_params()
    count = f"(SELECT count(*) FROM ({found}) AS found WHERE state = ANY(%s))"
    values = [value for states in archives.values() for value in (*params, list(map(str, states)))]
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {', '.join([count] * len(archives))}", values)
        return dict(zip(archives, cursor.fetchone() or (), strict=True))
