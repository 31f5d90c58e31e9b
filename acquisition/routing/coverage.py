"""Which subject groups and media types nobody covers, or more than one person."""

from collections import Counter
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count, QuerySet

from acquisition.display import SUBJECT_GROUPS, subject_group_label
from acquisition.models import Case
from acquisition.routing.assign import Coverage, unassigned
from harvest.models import MediaType
from holdings.models import Holdings


class Subject(NamedTuple):
    code: str
    label: str
    people: list[User]
    waiting: int  # Unassigned titles.


def waiting_cases() -> QuerySet[Case]:
    """Nobody needs to look at a title that is held."""
    return unassigned().exclude(holdings=Holdings.HELD)


def subjects() -> list[Subject]:
    """Every subject group, then the media types that somebody has chosen."""
    coverage = Coverage()
    counted = waiting_cases().values_list("title__main_subject_group").annotate(Count("pk"))
    waiting = Counter(dict(counted))
    codes = sorted({*SUBJECT_GROUPS, *coverage.by_group, *waiting})
    groups = [
        Subject(code, subject_group_label(code), coverage.by_group[code], waiting[code])
        for code in codes
    ]
    return groups + [
        Subject(kind.value, str(kind.label), coverage.by_media_type[kind], 0)
        for kind in MediaType
        if coverage.by_media_type[kind]
    ]
