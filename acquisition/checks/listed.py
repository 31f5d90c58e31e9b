"""Which answers a changed local list may have made wrong."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from acquisition.checks.check import CHUNK
from acquisition.checks.due import due_cases
from acquisition.checks.wanted import wanted_by
from acquisition.models import Case
from holdings.lists.search import search_lists
from holdings.models import Holdings
from holdings.question import Question
from jobs.models import Run


def concerned_by_list(name: str, run: Run) -> QuerySet[Case]:
    """Those that a list now knows, and those whose answer came from this list and has changed.

    Finding them needs no catalogue, so an upload costs few requests.
    """
    unsent = due_cases(now=True, again=True).exclude(holdings=Holdings.UNCHECKED)
    held_elsewhere = unsent.filter(holdings=Holdings.HELD).exclude(last_check__source=name)
    ids = list(unsent.exclude(pk__in=held_elsewhere).values_list("pk", flat=True))
    concerned = []
    for start in range(0, len(ids), CHUNK):
        run.progress(_("Searching the holdings lists"), start, len(ids))
        cases = Case.objects.filter(pk__in=ids[start : start + CHUNK])
        questions = {
            case: Question(wanted_by(case), case.library)
            for case in cases.select_related("title__record", "library", "last_check")
        }
        search_lists(list(questions.values()))
        concerned += [case.pk for case, asked in questions.items() if _differs(case, asked, name)]
    return unsent.filter(pk__in=concerned)


def _differs(case: Case, question: Question, name: str) -> bool:
    listed = question.answer()
    if case.last_check and case.last_check.source == name:
        return (listed.source, listed.finding) != (name, case.last_check.finding)
    return bool(question.matches)
