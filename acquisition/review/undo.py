"""Takes decisions back, as long as nobody has built on them."""

import json
from collections import defaultdict
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from acquisition.funds.models import Fund
from acquisition.models import Case, Event
from acquisition.publications import covering, groups
from acquisition.review import grouped, remembering
from acquisition.review.changes import BLANK, Conflict, Outcome, lock, snapshot, write


@transaction.atomic
def undo(group: UUID, user: User, title_id: int | None = None) -> Outcome:
    """Undoes a decision for all its titles, or for one. Those that changed since are skipped."""
    events = Event.objects.filter(group=group, details__has_key="before")
    if title_id:
        own = events.filter(case__title=title_id).first()
        work = _unit(own) if own else title_id
        chosen = Q(case__title=title_id) | Q(details__work=work)
        if ruled := events.filter(case__title=title_id, details__has_key="ruling").first():
            chosen |= Q(details__follows=ruled.details["ruling"]["party"])
        events = events.filter(chosen)
    if events.filter(details__has_key="ruling").exists():
        groups.hold()
    events = events.select_related("case")
    is_grouped = grouped.hold_if_grouped(Case.objects.filter(pk__in=events.values("case")))
    cases = {case.pk: case for case in lock(Case.objects.filter(pk__in=events.values("case")))}
    latest = {event.case_id: event for event in events.filter(case__in=cases)}
    steps = [
        (cases[pk], event) for pk, event in latest.items() if event.action != Event.Action.UNDONE
    ]
    blocked = {_unit(event) for case, event in steps if not can_undo(case, event)}
    blocked |= _close_moves([step for step in steps if _unit(step[1]) not in blocked])
    possible = [(case, event) for case, event in steps if _unit(event) not in blocked]
    if not possible:
        raise Conflict(_("That can no longer be undone: it has been sent or changed since."))
    alike: dict[str, list[Case]] = {}
    for case, event in possible:
        alike.setdefault(json.dumps(event.details["before"]), []).append(case)
    undone = []
    for before, part in alike.items():
        undone += write(part, _restored(json.loads(before)), user, Event.Action.UNDONE, group)
    if is_grouped:
        grouped.join_again(event for _case, event in possible)
        covering.cover([case.title_id for case, _event in possible])
    parties = remembering.forget((event for _case, event in possible), user)
    others = remembering.route_untouched(parties) if parties else 0
    units = {case.pk: _unit(event) for case, event in possible}
    by_unit = {units[event.case_id]: event for event in reversed(undone)}
    return Outcome(group, list(by_unit.values()), len(blocked), parties, others)


def _unit(event: Event) -> int:
    """The title under which a step is undone: the choice of a form changes two."""
    return int(event.details.get("work", event.case.title_id))


def can_undo(case: Case, event: Event) -> bool:
    if event.action == Event.Action.UNDONE or not event.group:
        return False
    sent_since = case.sent_at and case.sent_at > event.at
    return not sent_since and event.details.get("after") == snapshot(case)


def _restored(before: dict[str, Any]) -> dict[str, Any]:
    values = BLANK | before
    if values["decided_at"]:
        values["decided_at"] = datetime.fromtimestamp(values["decided_at"], UTC)
    if values["price"]:
        values["price"] = Decimal(values["price"])
    if values["fund_id"] and not Fund.objects.filter(pk=values["fund_id"]).exists():
        values["fund_id"] = None
    return values


def _close_moves(steps: list[tuple[Case, Event]]) -> set[int]:
    """Removes the cases that were opened. Returns the titles where work on them has begun."""
    moves = defaultdict(list)
    for _case, event in steps:
        if "workflow" in event.details:
            moves[event.details["workflow"]].append(event)
    return {pk for workflow, events in moves.items() for pk in _close_in(workflow, events)}


def _close_in(workflow_id: int, events: list[Event]) -> set[int]:
    opened = Case.objects.filter(
        title__in=[event.case.title_id for event in events],
        workflow=workflow_id,
        created_at__gte=min(event.at for event in events),
    )
    lock(opened)
    is_waiting = Q(state__in=(Case.State.OPEN, Case.State.UNCLEAR))
    begun = Q(events__isnull=False) | Q(sent_at__isnull=False) | ~is_waiting
    blocked = set(opened.filter(begun).values_list("title", flat=True))
    opened.exclude(title__in=blocked).delete()
    return blocked
