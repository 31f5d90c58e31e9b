"""Stores answers, unless a person, routing or another check got to the case in the meantime."""

from typing import NamedTuple

from django.db import transaction

from acquisition.models import Case
from holdings.models import Check, Holdings


class Answer(NamedTuple):
    asked_for: Case  # As it was before the catalogue was asked.
    check: Check


def needs_asking(case: Case) -> bool:
    """A person's answer stands. But a claim that has gone out can still be delivered."""
    is_awaited = case.state == Case.State.SENT and case.holdings != Holdings.HELD
    return not case.holdings_settled or is_awaited


def store(answers: dict[int, Answer]) -> None:
    """Waits for a locked case only while it holds no other, so it cannot deadlock."""
    cases = Case.objects.select_related("last_check")
    with transaction.atomic():
        free = list(cases.filter(pk__in=answers).select_for_update(skip_locked=True, of=["self"]))
        _store_locked(free, answers)
    for pk in answers.keys() - {case.pk for case in free}:
        with transaction.atomic():
            _store_locked(list(cases.filter(pk=pk).select_for_update(of=["self"])), answers)


def _store_locked(cases: list[Case], answers: dict[int, Answer]) -> None:
    checks = {case: answers[case.pk].check for case in cases if _applies(answers[case.pk], case)}
    for case, check in checks.items():
        check.title_id = case.title_id
    Check.objects.bulk_create(checks.values())
    for case, check in checks.items():
        Case.objects.filter(pk=case.pk).update(
            holdings=check.result,
            checked_at=check.checked_at,
            last_check=check,
            holdings_settled=False,
        )
    repeated = [
        case.last_check.pk
        for case, check in checks.items()
        if case.last_check and _repeats(check, case.last_check)
    ]
    Check.objects.filter(pk__in=repeated).delete()


def _applies(answer: Answer, case: Case) -> bool:
    before, check = answer
    if _question(case) != _question(before):
        return False
    if case.holdings_settled:
        is_new = not case.last_check or case.last_check.record_id != check.record_id
        return needs_asking(case) and check.result == Holdings.HELD and is_new
    is_overtaken = case.checked_at != before.checked_at and case.holdings != Holdings.UNCHECKED
    return not (is_overtaken and check.result == Holdings.FAILED)


def _question(case: Case) -> tuple[int, bool, list[str]]:
    return case.library_id, case.wants_print, case.print_isbns


def _repeats(check: Check, old: Check) -> bool:
    fields = ("result", "finding", "record_id", "settled_by_id")
    return all(getattr(old, name) == getattr(check, name) for name in fields)
