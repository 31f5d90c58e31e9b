"""Writes changes to locked cases, with events from which they can be undone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from django.contrib.auth.models import User
from django.db.models import F, QuerySet

from acquisition.funds.charging import UNCHARGED
from acquisition.models import Case, Event
from acquisition.register.models import Party
from holdings.models import Holdings
from jobs._prepared import planned
from jobs.errors import Problem

# All that a decision can change, with the values of a case that nobody has decided on.
BLANK: dict[str, Any] = {
    "state": Case.State.OPEN,
    "reason": "",
    "assignee_id": None,
    "region_id": None,
    "library_id": None,
    "passed_by_id": None,
    "decided_by_id": None,
    "decided_at": None,
    "team_id": None,
    "subject_number": "",
    "collection_focus": "",
    "stock_remarks": [],
    "remark": "",
    "urgent": False,
    "second_form": False,
    "merged_into_id": None,
    **UNCHARGED,
}
_UNCHECKED = {
    "holdings": Holdings.UNCHECKED,
    "holdings_settled": False,
    "checked_at": None,
    "last_check": None,
}


class Refused(Problem):
    """The decision does not fit the case. Nothing was changed."""


class Conflict(Problem):
    """The case has changed since the person saw it. Nothing was changed."""


@dataclass
class Outcome:
    """`group` names the events that one undo takes back. There is an event for each title."""

    group: UUID = field(default_factory=uuid4)
    events: list[Event] = field(default_factory=list)
    skipped: int = 0
    parties: list[Party] = field(default_factory=list)  # Whose ruling was made or taken back.
    others: int = 0  # Further cases that followed it.
    warnings: list[str] = field(default_factory=list)  # It was saved all the same.


def lock(cases: QuerySet[Case]) -> list[Case]:
    """Locks in the order of ids, so that two bulk decisions cannot deadlock."""
    return list(_locking(Case.objects.filter(pk__in=cases.values("pk"))))


@planned
def lock_one(case_id: int) -> QuerySet[Case]:
    """With its title, which the answer names."""
    return _locking(Case.objects.filter(pk=case_id).select_related("title"))


def _locking(cases: QuerySet[Case]) -> QuerySet[Case]:
    joined = cases.select_related("workflow__fallback_team", "rule", "region")
    return joined.select_for_update(of=["self"], no_key=True).order_by("pk")


def snapshot(case: Case) -> dict[str, Any]:
    values = {name: getattr(case, name) for name in BLANK}
    values["decided_at"] = case.decided_at and case.decided_at.timestamp()
    values["price"] = None if case.price is None else f"{case.price:.2f}"
    return {name: value for name, value in values.items() if value != BLANK[name]}


def write(
    cases: Sequence[Case],
    changes: dict[str, Any],
    user: User | None,
    action: str,
    group: UUID | None,
    note: str = "",
    own: Mapping[int, dict[str, Any]] | None = None,
    **details: Any,
) -> list[Event]:
    """Makes the same changes to all the cases. `own` has further ones for each, by its id."""
    events = []
    alike: dict[tuple[tuple[str, Any], ...], list[int]] = {}
    for case in cases:
        before = snapshot(case)
        more = own[case.pk] if own else {}
        alike.setdefault(tuple(more.items()), []).append(case.pk)
        for name, value in (
            changes | more | {"touched": True, "version": case.version + 1}
        ).items():
            setattr(case, name, value)
        steps = details | {"before": before, "after": snapshot(case)}
        events.append(
            Event(case=case, user=user, action=action, note=note, group=group, details=steps)
        )
    if "library_id" in changes:
        rows = Case.objects.filter(pk__in=[case.pk for case in cases])
        rows.exclude(library=changes["library_id"]).update(**_UNCHECKED)
    for further, ids in alike.items():
        values = changes | dict(further)
        Case.objects.filter(pk__in=ids).update(**values, touched=True, version=F("version") + 1)
    return Event.objects.bulk_create(events, batch_size=2000)
