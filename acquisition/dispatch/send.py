"""Sends what is due: check the claims, fill the outbox, deliver."""

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.checks.check import check_cases
from acquisition.dispatch.batches import TooLarge, create_batch
from acquisition.dispatch.delivery import deliver_all
from acquisition.dispatch.due import IS_CLAIM, UNANSWERED, Scope, needs_check
from acquisition.dispatch.follow_up import close_arrived
from acquisition.dispatch.plan import Parcel, divided, make_plan
from acquisition.models import Case
from acquisition.upgrade.remap import finish_remapping
from jobs import locks
from jobs.errors import Problem
from jobs.mail import rests
from jobs.models import Run


def send_due(scope: Scope, run: Run) -> None:
    """Raises `Problem` unless everything due went out, but first sends all that it can."""
    if rests(run):
        return
    finish_remapping(run)  # No mail may rest on what an earlier release got wrong.
    run.count(mails_sent=0)
    obstacles = []
    for part in scope.by_workflow():
        # One lock for each workflow, so that purchases never wait for the check of claims.
        with locks.lock(f"batches:{part.workflow}"):
            obstacles += _fill_outbox(part, run)
    fail_with(obstacles + deliver_all(scope.batches(), run, at_once=True), run)


def fail_with(sentences: list[str], run: Run) -> None:
    """The last sentence becomes the run's error, the others go to its log."""
    if sentences:
        *others, last = dict.fromkeys(sentences)
        for sentence in others:
            run.note(sentence)
        raise Problem(last)


def _fill_outbox(scope: Scope, run: Run) -> list[str]:
    first_plan = make_plan(scope)
    ready = [parcel for parcel in first_plan.parcels if parcel.team.recipients]
    if not ready:
        return first_plan.obstacles()
    # Only these from here on: a claim that falls due meanwhile has not had its check.
    cases = Case.objects.filter(pk__in=[pk for parcel in ready for pk in parcel.case_ids])
    if stale := list(cases.filter(needs_check()).values_list("pk", flat=True)):
        check_cases(Case.objects.filter(pk__in=stale), run)
        close_arrived(run)
    _create_batches(make_plan(scope, cases.exclude(IS_CLAIM & UNANSWERED)).parcels, scope, run)
    return first_plan.obstacles() + _still_unchecked(cases.filter(IS_CLAIM, UNANSWERED))


def _create_batches(parcels: list[Parcel], scope: Scope, run: Run) -> None:
    done = 0
    while parcels:
        run.progress(_("Writing mails"), done, done + len(parcels))
        try:
            batch = create_batch(parcels[0], scope, run, settings.EMAIL_MOST_BYTES)
        except TooLarge as large:
            parcels = _smaller(parcels, large.fitting)
            continue
        done, parcels = done + 1, parcels[1:]
        if batch:
            run.count(**{"titles" if batch.round == 1 else "reminders": batch.title_count})


def _smaller(parcels: list[Parcel], most: int) -> list[Parcel]:
    """The further parts of the first one's batch are likely to be too large as well."""
    same = [parcel for parcel in parcels if parcel.shares_batch_with(parcels[0])]
    return divided(same, most) + [parcel for parcel in parcels if parcel not in same]


def _still_unchecked(cases: QuerySet[Case]) -> list[str]:
    example = cases.order_by("last_check").first()
    if not example:
        return []
    count = cases.count()
    message = ngettext(
        "%(workflow)s: %(count)d claim waits for its holdings check: %(reason)s.",
        "%(workflow)s: %(count)d claims wait for their holdings check: %(reason)s.",
        count,
    )
    reason = example.last_check.reason() if example.last_check else example.get_holdings_display()
    return [message % {"workflow": example.workflow, "count": count, "reason": reason}]
