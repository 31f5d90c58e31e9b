"""When a case falls due. The publisher's time to deliver starts once the title has appeared."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from acquisition.models import Case, Workflow

_UNKNOWN = date(2099, 12, 31)


def expected_by(announced_for: date | None) -> date:
    """The first day after the month that an announcement names."""
    return (announced_for + timedelta(31)).replace(day=1) if announced_for else _UNKNOWN


def due_values(
    day: date, expected: date | None, workflow: Workflow, case: Case | None = None
) -> dict[str, Any]:
    """`expected` is None for a title that is no announcement, or no longer one."""
    appears_on = expected
    if expected is None and case and case.appears_on:
        appears_on = min(case.appears_on, timezone.localdate())
    start = max(day, appears_on) if appears_on and workflow.kind == Workflow.Kind.CLAIM else day
    return {"appears_on": appears_on, "due_on": start + timedelta(workflow.grace_days)}
