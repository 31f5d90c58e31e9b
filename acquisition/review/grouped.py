"""Decisions on a case that stands for several records or forms."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import OperationalError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from psycopg.errors import LockNotAvailable

from acquisition.funds.charging import PURCHASED, UNCHARGED
from acquisition.models import Case, Event
from acquisition.publications import covering, groups
from acquisition.publications.models import Member
from acquisition.query.sql import among
from acquisition.review.changes import Conflict, lock, write
from harvest.models import MediaType
from jobs._prepared import prepared

State = Case.State


def hold_if_grouped(cases: QuerySet[Case], *, stays_within: bool = False) -> bool:
    """Most decisions concern one row, and need not wait for routing.

    Nor need a change that `stays_within` the cases of the works and regroups nothing: if it gets
    all their rows at once, it never waits for another, and so cannot deadlock.
    """
    rows = list(cases.values_list("title", "state", "title__member__apart"))
    titles = {title_id for title_id, _state, _apart in rows}
    titles.update(groups.works_with(titles))
    is_grouped = len(titles) > 1 or any(
        state == State.MERGED or apart for _pk, state, apart in rows
    )
    if is_grouped and not (stays_within and _lock_works_at_once(titles)):
        groups.hold()
    return is_grouped


def _lock_works_at_once(titles: set[int]) -> bool:
    """Locks nothing if it fails. Sets and series fail, as they reach for their volumes' cases."""
    try:
        with transaction.atomic():
            kinds = _lock_without_waiting(titles)
            has_whole = any(level == "set" or kind == MediaType.SERIES for level, kind in kinds)
            transaction.set_rollback(has_whole)
    except OperationalError as error:
        if not isinstance(error.__cause__, LockNotAvailable):
            raise
        return False
    return not has_whole


@prepared
def _lock_without_waiting(titles: set[int]) -> QuerySet[Case, tuple[str, str]]:
    cases = Case.objects.filter(among(titles, "title"))
    locked = cases.select_for_update(of=["self"], no_key=True, nowait=True)
    return locked.values_list("title__level", "title__media_type")


def with_a_bought_form(cases: list[Case]) -> set[int]:
    """The ids of those whose work has been bought under another case of their workflow."""
    works = groups.works_with(case.title_id for case in cases)
    purchases = _first_purchases(works) if len(works) > 1 else []
    bought = {(works[title_id], workflow_id) for title_id, workflow_id in purchases}
    return {
        case.pk
        for case in cases
        if case.state not in PURCHASED
        and case.title_id in works
        and (works[case.title_id], case.workflow_id) in bought
    }


@prepared
def _first_purchases(titles: Iterable[int]) -> QuerySet[Case, tuple[int, int]]:
    cases = Case.objects.filter(among(titles, "title"), state__in=PURCHASED, second_form=False)
    return cases.values_list("title", "workflow")


def change_lead(lead: Case, chosen_id: int, user: User, group: UUID) -> Case:
    """Covers the case by one of its other forms, which the caller then decides on."""
    offered = Case.objects.filter(merged_into=lead, workflow=lead.workflow_id, state=State.MERGED)
    chosen = next(iter(lock(offered.filter(pk=chosen_id, title__withdrawn=False))), None)
    if chosen is None:
        raise Conflict(_("The forms of this work have changed, so nothing was saved."))
    changes = {
        "state": State.MERGED,
        "reason": covering.covered_by(chosen.title.record_id),
        "merged_into_id": chosen.pk,
        **dict.fromkeys(("decided_by_id", "decided_at", "team_id")),
        **UNCHARGED,
    }
    write([lead], changes, user, Event.Action.MERGED, group, work=lead.title_id)
    return chosen


def split_off(case: Case) -> dict[str, Any]:
    """Returns the details from which `join_again` can take it back."""
    assert case.merged_into
    lead = case.merged_into.title_id
    members = {each.pk: each for each in groups.members_with([case.title_id])}
    others = [lead, *sorted(members.keys() - {lead, case.title_id})]
    groups.sort_in([case.title_id])
    groups.split(case.title_id, others)
    return {"apart": others, "joined_as": _joined_as(members.get(case.title_id), members.get(lead))}


def join_again(events: Iterable[Event]) -> None:
    for event in events:
        if event.action == Event.Action.SPLIT:
            details = event.details
            groups.undo_split(event.case.title_id, details["apart"], details["joined_as"])


def _joined_as(member: Member | None, lead: Member | None) -> str:
    """Empty for a set, which its volume covers without sharing a group with it."""
    if not (member and lead):
        return ""
    return "publication" if member.publication == lead.publication else "work"
