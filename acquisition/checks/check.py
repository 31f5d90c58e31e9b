"""Checks the holdings of cases and stores the answers. It never changes a case's state."""

import itertools
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.checks.store import Answer, needs_asking, store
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
    questions = {
        case: Question(wanted_by(case), libraries[case.library_id])
        for case in cases.select_related("title__record").order_by("title_id")
        if needs_asking(case)
    }
    checker.ask(list(questions.values()), tick)
    answers = {case.pk: Answer(case, asked.answer()) for case, asked in questions.items()}
    store(answers)
    _confirm_settled(cases)
    return {pk: answer.check for pk, answer in answers.items()}


def _ticker(run: Run | None, start: int, total: int) -> Callable[[], None]:
    """Counts a title for each query: title searches are what takes the time."""
    done = itertools.count(start)

    def tick() -> None:
        if run:
            run.progress(_("Checking holdings"), min(next(done), start + CHUNK, total), total)

    return tick


def _confirm_settled(cases: QuerySet[Case]) -> None:
    """They count as freshly checked, or their mail would wait for ever."""
    for pk in cases.filter(holdings_settled=True).values_list("pk", flat=True):
        Case.objects.filter(pk=pk).update(checked_at=timezone.now())
