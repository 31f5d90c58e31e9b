"""The records around a title: those that one case stands for, and its set with the volumes."""

from collections.abc import Collection
from typing import Any, NamedTuple

from django.db.models import QuerySet

from acquisition.display.marks import MARKED_BY
from acquisition.models import Case, Event
from acquisition.publications.sets import parents_of, volumes_of
from acquisition.query.sql import among
from acquisition.review._cases_of import with_standings
from acquisition.review.finding import some_ids
from harvest.models import Title
from jobs._prepared import planned, prepared

_MOST_VOLUMES = 12
_MOST_COVERED = 20
_OF_A_VOLUME = ("title", "part", "volume", "year", "record_id", "level", "withdrawn", "namespace")
_OF_A_FORM = (
    *("title", "part", "record_id", "withdrawn", "isbns", "price"),
    *("online", "file_formats", "media_type", *MARKED_BY),
)


class _Whole(NamedTuple):
    """A set or series."""

    title: Title
    volumes: list[Title]
    has_more: bool


def covered_by(case: Case) -> dict[str, Any]:
    covered = _covered_by(case)
    offered = [c for c in covered if c.workflow_id == case.workflow_id and not c.title.withdrawn]
    return {"covered": covered, "forms": [case, *offered] if offered else []}


@planned
def _covered_by(case: Case) -> QuerySet[Case]:
    found = Case.objects.filter(merged_into=case, state=Case.State.MERGED).select_related("title")
    shown = found.only("workflow", "state", "holdings", *(f"title__{n}" for n in _OF_A_FORM))
    return shown.order_by("pk")[:_MOST_COVERED]


def wholes_of(title: Title) -> list[_Whole]:
    """The sets and series that it belongs to, or that it is."""
    ids = parents_of([title.pk]) if title.parent_ids else set()
    if title.level == "set" or title.media_type != "monograph":
        ids.add(title.pk)
    wholes = []
    for whole in _with_cases(ids):
        volumes = volumes_of(whole).exclude(pk=title.pk)
        latest = sorted(some_ids(volumes, 1000), reverse=True)
        shown = _with_cases(latest[:_MOST_VOLUMES])
        if latest or whole != title:
            in_order = sorted(shown, key=lambda each: (len(each.volume), each.volume, each.pk))
            wholes.append(_Whole(whole, in_order, len(latest) > _MOST_VOLUMES))
    return wholes


def heir_of(title: Title) -> Case | None:
    """The case that a replacing record has taken over from this one."""
    inherited = Event.objects.filter(action=Event.Action.INHERITED, details__from_title=title.pk)
    event = inherited.select_related("case__title").last()
    return event.case if event else None


def _with_cases(ids: Collection[int]) -> list[Title]:
    return with_standings(_volumes(ids)) if ids else []


@prepared
def _volumes(ids: Collection[int]) -> QuerySet[Title]:
    return Title.objects.filter(among(ids)).only(*_OF_A_VOLUME).order_by("-level", "pk")
