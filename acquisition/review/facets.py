"""Counts that narrow a list. Each ignores its own choice, so the alternatives stay in sight."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta

from django.db import connection
from django.db.models import BooleanField, Expression, ExpressionWrapper, F, Func, Q, QuerySet
from django.db.models import TextField as Text
from django.utils.formats import date_format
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
    order: str = "count(*) DESC, value"


def _week(monday: str) -> str:
    try:
        first = date.fromisoformat(monday)
        last = first + timedelta(6)
    except (ValueError, OverflowError):
        return monday
    return f"{date_format(first, 'j M')} – {date_format(last, 'j M Y')}"


def _media_type(code: str) -> str:
    return str(dict(MediaType.choices).get(code, code))


def _bibliography(letter: str) -> str:
    return gettext("Series %(letter)s") % {"letter": letter}


_MONDAY = Func(
    "title__day",
    template="date_trunc('week', %(expressions)s::timestamp)::date::text",
    output_field=Text(),
)
FACETS = {
    "workflow": Facet(_("Workflow"), F("workflow__name")),
    "region": Facet(_("Region"), F("region__name")),
    "group": Facet(_("Subject group"), F("title__main_subject_group"), subject_group_label),
    "media": Facet(_("Media type"), F("title__media_type"), _media_type),
    "week": Facet(_("Period"), _MONDAY, _week, order="value DESC"),
    "publisher": Facet(_("Publisher"), F("title__publishers"), is_list=True),
    "series": Facet(_("Series"), F("title__series_titles"), is_list=True),
    "language": Facet(_("Language"), F("title__languages"), words.language_name, is_list=True),
    "bibliography": Facet(_("Bibliography"), F("title__series"), _bibliography, is_list=True),
}


def narrow(cases: QuerySet[Case], chosen: dict[str, list[str]]) -> QuerySet[Case]:
    """The cases that have one of the chosen values in every facet that has a choice."""
    for name, values in chosen.items():
        if values:
            cases = cases.alias(**{f"of_{name}": FACETS[name].column}).filter(_has(name, values))
    return cases


def count(cases: QuerySet[Case], chosen: dict[str, list[str]]) -> dict[str, dict[str, int]]:
    """The most frequent values of each facet in `chosen`, from one pass over the cases."""
    columns = {f"of_{name}": FACETS[name].column for name in chosen}
    tests = {
        f"in_{name}": ExpressionWrapper(_has(name, values), BooleanField())
        for name, values in chosen.items()
        if values
    }
    rows = cases.annotate(**columns).annotate(**tests).values(*columns, *tests)
    found, params = rows.query.sql_with_params()
    parts = [_counting(name, [test for test in tests if test != f"in_{name}"]) for name in chosen]
    counts: dict[str, dict[str, int]] = {name: {} for name in chosen}
    with connection.cursor() as cursor:
        cursor.execute(f"WITH found AS MATERIALIZED ({found}) {' UNION ALL '.join(parts)}", params)
        for name, value, number in cursor.fetchall():
            counts[name][value] = number
    return counts


def _has(name: str, values: list[str]) -> Q:
    return Q(**{f"of_{name}__{'overlap' if FACETS[name].is_list else 'in'}": values})


def _counting(name: str, tests: list[str]) -> str:
    facet = FACETS[name]
    value = f"unnest(of_{name})" if facet.is_list else f"of_{name}"
    values = f"SELECT {value} AS value FROM found WHERE {' AND '.join(tests) or 'true'}"
    return (
        f"(SELECT '{name}', value, count(*) FROM ({values}) AS chosen WHERE value IS NOT NULL "
        f"GROUP BY value ORDER BY {facet.order} LIMIT {MOST_VALUES})"
    )
