"""Reads what the rows of a list show."""

from django.db.models import QuerySet

from acquisition.display.marks import MARKED_BY
from acquisition.models import Case
from acquisition.query.sql import among
from jobs._prepared import planned

_IN_ROW = (
    *("state", "version", "holdings", "urgent", "flagged", "assignee", "decided_by"),
    *("region__name", "team__name", "last_check__finding", "score__reasons", "score__made_for"),
    *("passed_by__username", "passed_by__first_name", "passed_by__last_name"),
)
_TITLE_IN_ROW = (
    *("record_id", "title", "subtitle", "part", "people", "bodies", "publishers", "year", "host"),
    *("main_subject_group", "media_type", "online", "file_formats", "withdrawn"),
    *("pages", "price_amount", "price_currency"),
    *MARKED_BY,
)


def rows_by_id(ids: list[int]) -> dict[int, Case]:
    """Each case has those that it stands for as `covered`."""
    cases, covered = _in_rows(ids), _covered_by(ids)
    for case in cases:
        vars(case)["covered"] = [each for each in covered if each.merged_into_id == case.pk]
    return {case.pk: case for case in cases}


def with_row_data(cases: QuerySet[Case]) -> QuerySet[Case]:
    """Only the columns that a row shows: reading whole titles takes longer than drawing them."""
    joined = cases.select_related("title", "region", "team", "passed_by", "last_check", "score")
    return joined.only(*_IN_ROW, *(f"title__{name}" for name in _TITLE_IN_ROW))


@planned
def _in_rows(ids: list[int]) -> QuerySet[Case]:
    return with_row_data(Case.objects.filter(among(ids)))


@planned
def _covered_by(ids: list[int]) -> QuerySet[Case]:
    covered = Case.objects.filter(among(ids, "merged_into"), state=Case.State.MERGED)
    of_form = (f"title__{name}" for name in ("online", "file_formats", "media_type"))
    return covered.select_related("title").only("merged_into", "holdings", *of_form).order_by("pk")
