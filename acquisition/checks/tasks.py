import time
from collections import Counter
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from acquisition.checks.check import Outcome, check_cases
from acquisition.checks.due import due_cases
from acquisition.checks.listed import concerned_by_list
from acquisition.models import Case
from acquisition.signals import cases_routed
from acquisition.upgrade.remap import finish_remapping
from holdings.signals import list_changed
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job
from jobs.runner import enqueue

PAUSES = (60, 180, 600)  # Seconds. After the last, the next scheduled run takes over.


@job("check_holdings", gettext_lazy("Check holdings"), every_minutes=60)
def check_holdings(run: Run, **scope: Any) -> None:
    cases = due_cases(**scope)
    finish_remapping(run)
    outcome = _check_in_turn(cases, run)
    if outcome.has_outage and run.origin != Run.Origin.COMMAND:
        outcome = _wait_out(outcome, run)
    _finish(outcome, run)


@receiver(cases_routed)
def check_after_routing(**kwargs: Any) -> None:
    enqueue("check_holdings")


@job("check_listed", gettext_lazy("Compare titles with a changed holdings list"))
def check_listed(run: Run, name: str) -> None:
    _finish(_check_in_turn(concerned_by_list(name, run), run), run)


@receiver(list_changed)
def check_after_upload(name: str, **kwargs: Any) -> None:
    enqueue("check_listed", name=name)


def _finish(outcome: Outcome, run: Run) -> None:
    if outcome.failed:
        run.count(failed=len(outcome.failed))
        raise Problem(_failure(outcome))


def _check_in_turn(cases: QuerySet[Case], run: Run) -> Outcome:
    """The cases are selected under the lock, so a run that waited repeats nothing."""
    while True:
        with locks.try_lock("check_holdings") as is_our_turn:
            if is_our_turn:
                outcome = check_cases(cases, run)
                break
        run.progress(_("Waiting for another check"))
        time.sleep(0.2)
    run.count(**{result: n for result, n in outcome.results.items() if result != "failed"})
    return outcome


def _wait_out(outcome: Outcome, run: Run) -> Outcome:
    """Only one run waits for a catalogue, so that an outage cannot occupy every worker."""
    with locks.try_lock("check_holdings:paused") as may_wait:
        for seconds in PAUSES if may_wait else ():
            _pause(run, seconds, _main_reason(outcome))
            outcome = _check_in_turn(due_cases(now=True).filter(pk__in=list(outcome.failed)), run)
            if not outcome.has_outage:
                break
    return outcome


def _pause(run: Run, seconds: float, reason: str) -> None:
    until = timezone.localtime() + timedelta(seconds=seconds)
    step = _("Paused until %(time)s: %(reason)s") % {"time": f"{until:%H:%M}", "reason": reason}
    run.note(step)
    while timezone.now() < until:
        run.progress(step)
        time.sleep(min(seconds, 1))


def _main_reason(outcome: Outcome) -> str:
    return next((reason for reason, _n in Counter(outcome.failed.values()).most_common(1)), "")


def _failure(outcome: Outcome) -> str:
    return ngettext(
        "%(count)d title could not be checked and is left for the next run: %(reason)s.",
        "%(count)d titles could not be checked and are left for the next run: %(reason)s.",
        len(outcome.failed),
    ) % {"count": len(outcome.failed), "reason": _main_reason(outcome)}
