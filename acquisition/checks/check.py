"""Checks the holdings of cases and stores the answers. It never changes a case's state."""

import itertools
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.checks.wanted import wanted_by
from acquisition.models import Case
from holdings.checker import Checker
from holdings.models import Check, Holdings, Library
from holdings.question import Question
from jobs.models import Run

CHUNK = 250


@dataclass
class Outcome:
    results: Counter[str] = field(default_factory=Counter)
    failed: dict[int, str] = field(default_factory=dict)  # The reason, by the case's id.
    has_outage: bool = False

    def add(self, answers: dict[int, Check]) -> None:
        for pk, check in answers.items():
            self.results[str(check.result)] += 1
            if check.result == Holdings.FAILED:
                self.failed[pk] = check.reason()


def check_cases(cases: QuerySet[Case], run: Run | None = None) -> Outcome:
    """A catalogue that fails makes its cases `failed` and raises nothing."""
    # Cases of one title stay together, so that one answer serves all their libraries.
    ids = [pk for _title, pk in sorted(set(cases.values_list("title_id", "pk")))]
    libraries = Library.objects.prefetch_related("catalogues", "journal_catalogues").in_bulk()
    outcome = Outcome()
    with closing(Checker()) as checker:
        for start in range(0, len(ids), CHUNK):
            chunk = Case.objects.filter(pk__in=ids[start : start + CHUNK])
            outcome.add(_check_chunk(chunk, checker, libraries, _ticker(run, start, len(ids))))
        outcome.has_outage = checker.has_outage
    return outcome


def _check_chunk(
    cases: QuerySet[Case], checker: Checker, libraries: dict[int, Library], tick: Callable[[], None]
) -> dict[int, Check]:
    tick()
    started = timezone.now()
    questions = {
        case.pk: Question(wanted_by(case), libraries[case.library_id])
        for case in cases.select_related("title__record").order_by("title_id")
        if _needs_asking(case)
    }
    checker.ask(list(questions.values()), tick)
    answers = {pk: question.answer() for pk, question in questions.items()}
    _store(answers, started)
    _confirm_settled(cases)
    return answers


def _ticker(run: Run | None, start: int, total: int) -> Callable[[], None]:
    """Counts a title for each query: title searches are what takes the time."""
    done = itertools.count(start)

    def tick() -> None:
        if run:
            run.progress(_("Checking holdings"), min(next(done), start + CHUNK, total), total)

    return tick


def _needs_asking(case: Case) -> bool:
    """A person's answer stands. But a claim that has gone out can still be delivered."""
    is_awaited = case.state == Case.State.SENT and case.holdings != Holdings.HELD
    return not case.holdings_settled or is_awaited


def _confirm_settled(cases: QuerySet[Case]) -> None:
    """They count as freshly checked, or their mail would wait for ever."""
    for pk in cases.filter(holdings_settled=True).values_list("pk", flat=True):
        Case.objects.filter(pk=pk).update(checked_at=timezone.now())


def _store(answers: dict[int, Check], started: datetime) -> None:
    """Waits for a locked case only while it holds no other, so it cannot deadlock."""
    cases = Case.objects.select_related("last_check")
    with transaction.atomic():
        free = list(cases.filter(pk__in=answers).select_for_update(skip_locked=True, of=["self"]))
        _store_locked(free, answers, started)
    for pk in answers.keys() - {case.pk for case in free}:
        with transaction.atomic():
            busy = list(cases.filter(pk=pk).select_for_update(of=["self"]))
            _store_locked(busy, answers, started)


def _store_locked(cases: list[Case], answers: dict[int, Check], started: datetime) -> None:
    cases = [case for case in cases if _still_applies(answers[case.pk], case, started)]
    repeated = [
        case.last_check.pk
        for case in cases
        if case.last_check and _says_the_same(case.last_check, answers[case.pk])
    ]
    for case in cases:
        answers[case.pk].title_id = case.title_id
    Check.objects.bulk_create(answers[case.pk] for case in cases)
    for case in cases:
        check = answers[case.pk]
        Case.objects.filter(pk=case.pk).update(
            holdings=check.result,
            checked_at=check.checked_at,
            last_check=check,
            holdings_settled=False,
        )
    Check.objects.filter(pk__in=repeated).delete()


def _still_applies(check: Check, case: Case, started: datetime) -> bool:
    """A person, routing or another check may have got to the case in the meantime."""
    if case.library_id != check.library_id:
        return False
    if case.holdings_settled:
        is_new = not case.last_check or case.last_check.record_id != check.record_id
        return _needs_asking(case) and check.result == Holdings.HELD and is_new
    is_overtaken = case.checked_at is not None and case.checked_at > started
    return not (is_overtaken and check.result == Holdings.FAILED)


def _says_the_same(old: Check, new: Check) -> bool:
    return (old.result, old.finding, old.record_id) == (new.result, new.finding, new.record_id)
