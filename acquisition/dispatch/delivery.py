"""Delivers the mails in the outbox.

Only the holder of a batch's lock delivers it, and `sending` is committed just before the mail can
be out. So a batch found in that state under its lock has lost its worker at the one moment when
nobody can tell what happened. It is never repeated without a person's decision.
"""

from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch.message import message_of
from acquisition.dispatch.models import Batch
from acquisition.dispatch.transfer import Outcome, Uncertain, Unreachable, transfer
from jobs import locks
from jobs.errors import Problem
from jobs.mail import refuse_while_paused, rests
from jobs.models import Run

FIRST_PAUSE, LONGEST_PAUSE = timedelta(minutes=5), timedelta(hours=4)


def deliver_all(batches: QuerySet[Batch], run: Run, *, at_once: bool) -> list[str]:
    """A sentence for each mail that did not reach everyone. `at_once` skips the back-off."""
    if rests(run):
        return []
    under_way = batches.filter(state__in=Batch.UNDER_WAY).order_by("-urgent", "pk")
    ids = list(under_way.values_list("pk", flat=True))
    troubles: list[str] = []
    for done, pk in enumerate(ids):
        run.progress(_("Sending mails"), done, len(ids))
        try:
            batch = _deliver(pk, at_once)
        except Unreachable as error:
            for pk in ids[done + 1 :]:
                _put_off_untried(pk, str(error))
            message = _("Mail cannot be sent (%(cause)s), so it waits in the outbox.")
            return [*troubles, message % {"cause": error}]
        if batch and batch.state == Batch.State.SENT:
            run.count(mails_sent=1)
            troubles += [_trouble_with(batch)] if batch.refused else []
        elif batch and batch.state == Batch.State.WRITTEN:
            run.count(written_to_a_file=1)
    return troubles + _stuck(batches)


def _stuck(batches: QuerySet[Batch]) -> list[str]:
    """Also from earlier runs: the jobs keep failing, and so alert the admins, until all is out."""
    put_off = Q(state=Batch.State.WAITING, attempts__gt=0)
    stuck = batches.filter(put_off | Q(state__in=Batch.IN_TROUBLE)).defer("text", "html")
    return [_trouble_with(batch) for batch in stuck]


def _trouble_with(batch: Batch) -> str:
    if batch.state == Batch.State.UNKNOWN:
        message = _("The delivery of %(name)s is unknown; please decide in the outbox.")
    elif batch.state == Batch.State.REFUSED:
        message = _("The mail server refused %(name)s (%(reply)s); please decide in the outbox.")
    elif batch.state == Batch.State.WAITING:
        message = _("%(name)s waits in the outbox and will be tried again (%(reply)s).")
    else:
        message = _("%(name)s did not reach every recipient (%(reply)s).")
    return message % {"name": batch.name, "reply": batch.reply}


def _deliver(pk: int, at_once: bool) -> Batch | None:
    """None if there was nothing to do, because another worker was faster or it is too early."""
    with locks.lock(f"batch:{pk}"):
        batch = Batch.objects.select_related("team").get(pk=pk)
        if batch.state == Batch.State.SENDING:
            batch.move_to(Batch.State.UNKNOWN)
        elif batch.state == Batch.State.WAITING and (
            at_once or batch.next_try_at <= timezone.now()
        ):
            _attempt(batch)
        else:
            return None
        return batch


def _attempt(batch: Batch) -> None:
    refuse_while_paused()
    # The addresses of today, so that a corrected one takes effect and staging mails nobody real.
    recipients = batch.recipients
    pending = [each for each in recipients if each not in [*batch.accepted, *batch.refused]]
    if not recipients:
        return _put_off(batch, _("“%(team)s” has no e-mail address") % {"team": batch.team})
    if not pending:
        return _record(batch, Outcome())
    try:
        with transfer(message_of(batch, pending), lambda: _mark_sending(batch)) as outcome:
            _record(batch, outcome)
    except Uncertain as error:
        batch.move_to(Batch.State.UNKNOWN, str(error))
    except Unreachable as error:
        _put_off(batch, str(error))
        raise
    except ValueError as error:  # An address that cannot be written into a header.
        _put_off(batch, str(error))


def _mark_sending(batch: Batch) -> None:
    waiting = Batch.objects.filter(pk=batch.pk, state=Batch.State.WAITING)
    if not waiting.update(state=Batch.State.SENDING):
        raise Problem(_("Another worker has taken over %(name)s.") % {"name": batch.name})


def _record(batch: Batch, outcome: Outcome) -> None:
    batch.accepted += outcome.accepted
    batch.refused |= outcome.refused
    replies = "; ".join(f"{who}: {why}" for who, why in (outcome.put_off | batch.refused).items())
    if outcome.is_written:
        batch.move_to(Batch.State.WRITTEN)
    elif outcome.put_off:
        _put_off(batch, replies)
    else:
        batch.move_to(Batch.State.SENT if batch.accepted else Batch.State.REFUSED, replies)


def _put_off(batch: Batch, reply: str) -> None:
    pause = min(FIRST_PAUSE * 2 ** min(batch.attempts, 10), LONGEST_PAUSE)
    batch.attempts, batch.next_try_at = batch.attempts + 1, timezone.now() + pause
    batch.move_to(Batch.State.WAITING, reply)


def _put_off_untried(pk: int, reply: str) -> None:
    """Asking the same dead server again for each mail would only take time."""
    with locks.try_lock(f"batch:{pk}") as taken:
        if taken and (batch := Batch.objects.filter(pk=pk, state=Batch.State.WAITING).first()):
            _put_off(batch, reply)
