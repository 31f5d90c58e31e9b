"""The records around a title: those that one case stands for, and its set with the volumes."""

from typing import Any, NamedTuple

from django.db.models import Prefetch, QuerySet

from acquisition.models import Case, Event
from acquisition.publications.sets import parents_of, volumes_of
from acquisition.review.finding import some_ids
from harvest.models import Title

_MOST_VOLUMES = 12
_MOST_COVERED = 20
_OF_A_VOLUME = ("title", "part", "volume", "year", "record_id", "level", "withdrawn", "namespace")


class _Whole(NamedTuple):
    """A set or series."""

    title: Title
    volumes: list[Title]
    has_more: bool


def covered_by(case: Case) -> dict[str, Any]:
    found = case.merged.filter(state=Case.State.MERGED).select_related("title", "workflow")
    covered = list(found.order_by("pk")[:_MOST_COVERED])
    offered = [c for c in covered if c.workflow_id == case.workflow_id and not c.title.withdrawn]
    return {"covered": covered, "forms": [case, *offered] if offered else []}


def wholes_of(title: Title) -> list[_Whole]:
    """The sets and series that it belongs to, or that it is."""
    ids = parents_of([title.pk]) if title.parent_ids else set()
    if title.level == "set" or title.media_type != "monograph":
        ids.add(title.pk)
    wholes = []
    for whole in _with_cases(Title.objects.filter(pk__in=ids)).order_by("-level", "pk"):
        volumes = volumes_of(whole).exclude(pk=title.pk)
        latest = sorted(some_ids(volumes, 1000), reverse=True)
        shown = _with_cases(Title.objects.filter(pk__in=latest[:_MOST_VOLUMES]))
        if latest or whole != title:
            in_order = sorted(shown, key=lambda each: (len(each.volume), each.volume, each.pk))
            wholes.append(_Whole(whole, in_order, len(latest) > _MOST_VOLUMES))
    return wholes


def heir_of(title: Title) -> Case | None:
    """The case that a replacing record has taken over from this one."""
    inherited = Event.objects.filter(action=Event.Action.INHERITED, details__from_title=title.pk)
    event = inherited.select_related("case__title").last()
    return event.case if event else None


def _with_cases(titles: QuerySet[Title]) -> QuerySet[Title]:
    cases = Case.objects.select_related("workflow").order_by("pk")
    return titles.only(*_OF_A_VOLUME).prefetch_related(Prefetch("cases", cases))
