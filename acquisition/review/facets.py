"""Counts that narrow a list. Each ignores its own choice, so the alternatives stay in sight."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from babel.dates import format_interval
from django.db import connection
from django.db.models import (
    BooleanField,
    DateField,
    Expression,
    ExpressionWrapper,
    F,
    Func,
    Q,
    QuerySet,
)
from django.db.models import TextField as Text
from django.db.models.functions import Cast
from django.db.models.lookups import In
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from acquisition.display import subject_group_label, words
from acquisition.models import Case
from harvest.models import MediaType

MOST_VALUES = 30


@dataclass(frozen=True)
class Facet:
    label: StrOrPromise
    column: F | Expression
    word: Callable[[str], str] = str
    is_list: bool = False
    spelling: F | None = None  # Shown instead of the value, where that is a key.
    order: str = "number DESC, value"


def _week(monday: str) -> str:
    try:
        first = date.fromisoformat(monday)
        last = first + timedelta(6)
    except (ValueError, OverflowError):
        return monday
    return format_interval(first, last, "yMMMd", locale=words.locale())


def _media_type(code: str) -> str:
    return str(dict(MediaType.choices).get(code, code))


def _bibliography(letter: str) -> str:
    return gettext("Series %(letter)s") % {"letter": letter}


# The calendar starts on a Monday. `date_trunc` takes several times as long.
_MONDAY = Func(
    "title_day",
    template="(%(expressions)s - mod(%(expressions)s - DATE '0001-01-01', 7))",
    output_field=DateField(),
)
# The most exact key, which "GRIN Verlag" and "GRIN Verlag GmbH" share.
_PUBLISHER = Func(
    "title_publisher_keys", template="split_part(%(expressions)s[1], '|', 1)", output_field=Text()
)
FACETS = {
    "workflow": Facet(_("Workflow"), F("workflow__name")),
    "region": Facet(_("Region"), F("region__name")),
    "group": Facet(_("Subject group"), F("title_main_subject_group"), subject_group_label),
    "media": Facet(_("Media type"), F("title_media_type"), _media_type),
    "week": Facet(_("Period"), _MONDAY, _week, order="value DESC"),
    "publisher": Facet(_("Publisher"), _PUBLISHER, spelling=F("title_publishers__0")),
    "series": Facet(_("Series"), F("title_series_titles"), is_list=True),
    "language": Facet(_("Language"), F("title_languages"), words.language_name, is_list=True),
    "bibliography": Facet(_("Bibliography"), F("title_series"), _bibliography, is_list=True),
}


class Count(NamedTuple):
    value: str
    label: str
    number: int | None


def narrow(cases: QuerySet[Case], chosen: dict[str, list[str]]) -> QuerySet[Case]:
    """The cases that have one of the chosen values in every facet that has a choice."""
    for name, values in chosen.items():
        if values:
            cases = cases.alias(**{f"of_{name}": FACETS[name].column}).filter(_has(name, values))
    return cases


def count(cases: QuerySet[Case], chosen: dict[str, list[str]]) -> dict[str, list[Count]]:
    """The most frequent values of each facet in `chosen`, from one pass over the cases."""
    columns = {f"of_{name}": FACETS[name].column for name in chosen}
    spellings = {f"as_{name}": each for name in chosen if (each := FACETS[name].spelling)}
    tests = {
        f"in_{name}": ExpressionWrapper(_has(name, values), BooleanField())
        for name, values in chosen.items()
        if values
    }
    rows = cases.annotate(**columns, **spellings).annotate(**tests)
    found, params = rows.values(*columns, *spellings, *tests).query.sql_with_params()
    # A row of one set is NULL in the columns of the others, and so counts for its own facet only.
    sets = ", ".join(f"({', '.join([*_columns_of(name), *tests])})" for name in chosen)
    alike = (
        f"SELECT {', '.join([*columns, *spellings, *tests])}, count(*) AS cases "
        f"FROM ({found}) AS each GROUP BY GROUPING SETS ({sets})"
    )
    parts = [_counting(name, [test for test in tests if test != f"in_{name}"]) for name in chosen]
    counts: dict[str, list[Count]] = {name: [] for name in chosen}
    with connection.cursor() as cursor:
        cursor.execute(f"WITH found AS MATERIALIZED ({alike}) {' UNION ALL '.join(parts)}", params)
        for name, value, spelling, number in cursor.fetchall():
            counts[name].append(Count(value, spelling or FACETS[name].word(value), number))
    for name, values in chosen.items():
        uncounted = sorted(set(values) - {each.value for each in counts[name]})
        counts[name] += [Count(value, FACETS[name].word(value), None) for value in uncounted]
    return counts


def _has(name: str, values: list[str]) -> Q:
    if FACETS[name].is_list:
        return Q(**{f"of_{name}__overlap": values})
    return Q(In(Cast(f"of_{name}", Text()), values))


def _columns_of(name: str) -> list[str]:
    return [f"of_{name}", f"as_{name}"] if FACETS[name].spelling else [f"of_{name}"]


def _counting(name: str, tests: list[str]) -> str:
    facet = FACETS[name]
    value = f"unnest(of_{name})" if facet.is_list else f"of_{name}::text"
    spelling = f'min(as_{name} COLLATE "C")' if facet.spelling else "NULL"
    values = f"SELECT *, {value} AS value FROM found WHERE {' AND '.join(tests) or 'true'}"
    return (
        f"(SELECT '{name}', value, {spelling}, sum(cases)::int AS number FROM ({values}) AS chosen "
        f"WHERE value IS NOT NULL GROUP BY value ORDER BY {facet.order} LIMIT {MOST_VALUES})"
    )
