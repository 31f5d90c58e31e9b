"""Brings the cases of some titles in line with what the rules say now.

In each lane a title has one case. Once a person or a mail has touched it, routing leaves the whole
lane alone: so it never undoes a decision and never causes a second mail.
"""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import F, Q, QuerySet

from acquisition.models import Case, Event, Workflow
from acquisition.query.sql import among, lines
from acquisition.routing.due import due_values, expected_by
from acquisition.routing.evaluate import Outcome
from acquisition.routing.plan import lane_of
from harvest.models import Title
from holdings.models import Holdings

State = Case.State
Values = dict[str, Any]

_BY_LOOK_UP = (State.NOT_OWED, State.MERGED)
_AUTOMATIC = (State.OPEN, State.UNCLEAR, State.WITHDRAWN, *_BY_LOOK_UP)
_NO_CHECK: Values = {"holdings": Holdings.UNCHECKED, "checked_at": None, "last_check_id": None}
_NO_LOOK_UP: Values = {"print_isbns": [], "merged_into_id": None}


class Facts(NamedTuple):
    day: date
    withdrawn: bool
    numbers: str
    expected: date | None = None  # For an announcement.

    @classmethod
    def of(cls, titles: QuerySet[Title]) -> dict[int, "Facts"]:
        numbers = lines("isbns", "print_isbns", "online_isbns", "issns", "dois")
        rows = titles.values_list("pk", "day", "withdrawn", numbers, "announced", "announced_for")
        return {
            pk: cls(day, gone, " ".join(text.split()), expected_by(month) if announced else None)
            for pk, day, gone, text, announced, month in rows
        }


def reconcile(
    facts: dict[int, Facts],
    outcomes: dict[int, list[Outcome]],
    *,
    opens: bool = True,
    exempt: Collection[tuple[int, int]] = (),
) -> Counter[str]:
    """Call it in a transaction that has locked the titles. `exempt` is from `overrule`."""
    changes, stored = _Changes(exempt), _lock_cases(list(facts))
    for pk, title in facts.items():
        lanes = stored.get(pk, {})
        for lane, cases in lanes.items():
            outcome = next((each for each in outcomes[pk] if lane_of(each.workflow) == lane), None)
            _follow(changes, cases, title, outcome)
        for outcome in outcomes[pk]:
            if opens and not title.withdrawn and lane_of(outcome.workflow) not in lanes:
                changes.new.append({"title_id": pk} | changes.exempted(pk, _values(title, outcome)))
    return changes.save()


def is_settled(case: Case) -> bool:
    return case.touched or case.state not in _AUTOMATIC


def settled() -> Q:
    return Q(touched=True) | ~Q(state__in=_AUTOMATIC)


def _lock_cases(title_ids: list[int]) -> dict[int, dict[int | None, list[Case]]]:
    lanes = {workflow.pk: lane_of(workflow) for workflow in Workflow.objects.all()}
    cases = (
        Case.objects.filter(among(title_ids, "title")).order_by("pk").select_for_update(no_key=True)
    )
    stored: dict[int, dict[int | None, list[Case]]] = defaultdict(lambda: defaultdict(list))
    for case in cases.prefetch_related("events", "workflow"):
        stored[case.title_id][lanes[case.workflow_id]].append(case)
    return stored


def _follow(changes: "_Changes", cases: list[Case], title: Facts, outcome: Outcome | None) -> None:
    if title.withdrawn:
        for case in cases:
            values: Values = {"flagged": True} if is_settled(case) else {"state": State.WITHDRAWN}
            changes.update(case, values, Event.Action.WITHDRAWN)
    elif any(map(is_settled, cases)):
        for case in cases:
            revived = {"state": _state_before(case)} if case.state == State.WITHDRAWN else {}
            changes.update(case, {"flagged": False} | ({} if case.touched else revived))
            if not case.sent_at and (title.expected or case.appears_on):
                changes.update(case, due_values(title.day, title.expected, case.workflow, case))
    elif outcome is None and any(map(_is_inherited, cases)):
        for case in cases:  # The record that survives a merger is often too old for the rules.
            changes.update(case, {"state": _state_before(case)})
    elif outcome is None:
        changes.removed += cases
    else:
        kept = next((case for case in cases if case.workflow_id == outcome.workflow.pk), cases[0])
        changes.removed += [case for case in cases if case is not kept]
        changes.update(kept, changes.exempted(kept.title_id, _new_values(kept, title, outcome)))


def _is_inherited(case: Case) -> bool:
    return any(event.action == Event.Action.INHERITED for event in case.events.all())


def _values(title: Facts, outcome: Outcome, case: Case | None = None) -> Values:
    return {
        "workflow_id": outcome.workflow.pk,
        "rule_id": outcome.rule.pk,
        "library_id": outcome.library_id,
        "region_id": outcome.region and outcome.region.pk,
        "assignee_id": outcome.assignee_id,
        "state": "unclear" if outcome.doubt else "open",
        "reason": outcome.doubt,
        "doubt": outcome.doubt,
        **due_values(title.day, title.expected, outcome.workflow, case),
        "wants_print": outcome.rule.wants_print,
        "numbers": title.numbers,
    }


def _new_values(case: Case, title: Facts, outcome: Outcome) -> Values:
    values, state = _values(title, outcome, case), _state_before(case)
    looked_up = any(event.action == Event.Action.LOOKED_UP for event in case.events.all())
    if (case.rule_id, case.workflow_id) != (outcome.rule.pk, outcome.workflow.pk):
        values |= _NO_LOOK_UP
    elif (looked_up or state in _BY_LOOK_UP) and not case.is_exempt:
        values |= {"state": state, "reason": case.reason}
    if any(
        getattr(case, name) != values[name] for name in ("library_id", "numbers", "wants_print")
    ):
        values |= _NO_CHECK | {"holdings_settled": False}
    return values


def _state_before(case: Case) -> str:
    """Its state, or if it is withdrawn, the state that it had."""
    if case.state != State.WITHDRAWN:
        return case.state
    events = [event for event in case.events.all() if event.action == Event.Action.WITHDRAWN]
    return str(events[-1].details.get("before", {}).get("state", "open")) if events else "open"


class _Changes:
    def __init__(self, exempt: Collection[tuple[int, int]]) -> None:
        self._exempt = exempt
        self.new: list[Values] = []
        self.removed: list[Case] = []
        self._updates: dict[str, tuple[Values, list[int]]] = {}
        self._events: list[Event] = []

    def exempted(self, title_id: int, values: Values) -> Values:
        if (title_id, values["workflow_id"]) not in self._exempt or values["state"] == State.MERGED:
            return values
        return values | {"state": State.NOT_OWED, "reason": values["doubt"]}

    def update(self, case: Case, values: Values, action: str = Event.Action.REROUTED) -> None:
        if not (values := {k: v for k, v in values.items() if getattr(case, k) != v}):
            return
        self._updates.setdefault(repr(values), (values, []))[1].append(case.pk)
        if values.keys() == {"doubt"}:
            return
        before = {name: getattr(case, name) for name in values if name.endswith(("_id", "state"))}
        self._events.append(Event(case=case, action=action, details={"before": before}))

    def save(self) -> Counter[str]:
        for values, ids in self._updates.values():
            Case.objects.filter(pk__in=ids).update(**values, version=F("version") + 1)
        Event.objects.bulk_create(self._events, batch_size=2000)
        removed = [case.pk for case in self.removed]
        Case.objects.filter(pk__in=removed).delete()
        _insert(self.new)
        return +Counter(
            new_cases=len(self.new), changed_cases=len(self._events), removed_cases=len(removed)
        )


def _insert(cases: list[Values]) -> None:
    """With COPY, which is many times faster than `bulk_create`."""
    if not cases:
        return
    blank = Case()
    fields = [field for field in Case._meta.fields if not field.primary_key]
    defaults = {
        f.attname: f.get_db_prep_save(getattr(blank, f.attname), connection) for f in fields
    }
    columns = ", ".join(f'"{field.column}"' for field in fields)
    statement = f"COPY {Case._meta.db_table} ({columns}) FROM STDIN"
    with connection.cursor() as cursor, cursor.copy(statement) as copy:
        for values in cases:
            copy.write_row(list((defaults | values).values()))
