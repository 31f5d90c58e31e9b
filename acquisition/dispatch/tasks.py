from datetime import date, time

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from acquisition.dispatch import follow_up, troubles
from acquisition.dispatch.delivery import deliver_all
from acquisition.dispatch.due import Scope, workflow_named
from acquisition.dispatch.models import Batch
from acquisition.dispatch.send import fail_with, send_due
from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job
from jobs.troubles import watch

watch(troubles.forgotten_pause)
watch(troubles.refused_recipients)


@job("send_batches", _("Send to teams"), at=time(7))
def send_batches(
    run: Run,
    workflow: str | None = None,
    now: bool = False,
    any_weekday: bool = False,
    first_day: str | None = None,
    last_day: str | None = None,
) -> None:
    first, last = (date.fromisoformat(day) if day else None for day in (first_day, last_day))
    send_due(Scope(workflow_named(workflow), first, last, now, now or any_weekday), run)


@job("deliver_mails", _("Deliver waiting mails"), every_minutes=5)
def deliver_mails(run: Run) -> None:
    fail_with(deliver_all(Batch.objects.all(), run, at_once=False), run)


@job("follow_up_claims", _("Follow up claims"), at=time(5, 30))
def follow_up_claims(run: Run, now: bool = False) -> None:
    failed = follow_up.check_claimed(run, everything=now)
    follow_up.close_arrived(run)
    if failed:
        message = ngettext(
            "The holdings check failed for %(count)d claimed title.",
            "The holdings check failed for %(count)d claimed titles.",
            failed,
        )
        raise Problem(message % {"count": failed})
