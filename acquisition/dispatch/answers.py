"""What a clerk records about a sent claim: a note, a promise, or that the title has come."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch.due import IS_CLAIM
from acquisition.dispatch.models import Promise
from acquisition.exports.escape import one_line
from acquisition.models import Case, Event
from holdings.models import Holdings
from jobs.errors import Problem


def add_note(case: Case, note: str, user: User) -> None:
    if not (note := one_line(note)):
        raise Problem(_("Please type a note first."))
    case.events.create(user=user, action=Event.Action.NOTED, note=note)


@transaction.atomic
def promise(case: Case, day: date | None, user: User) -> None:
    """Without a day, the promise is taken back."""
    _lock(case, Case.State.SENT)
    if day and day < timezone.localdate():
        raise Problem(_("That day is already over."))
    if day:
        Promise.objects.update_or_create(case=case, defaults={"day": day})
        case.events.create(user=user, action=Event.Action.PROMISED, note=day.isoformat())
    elif Promise.objects.filter(case=case).delete()[0]:
        case.events.create(user=user, action=Event.Action.PROMISE_DROPPED)
    else:
        raise Problem(_("Please choose a day first."))


@transaction.atomic
def mark_delivered(case: Case, user: User) -> None:
    """For a title that has arrived, but is not in the catalogue yet."""
    _lock(case, Case.State.SENT)
    Case.objects.filter(pk=case.pk).update(
        state=Case.State.DELIVERED, delivered_at=timezone.now(), version=F("version") + 1
    )
    case.events.create(user=user, action=Event.Action.DELIVERED)


@transaction.atomic
def mark_outstanding(case: Case, user: User) -> None:
    """Takes "delivered" back, so that checks and reminders go on."""
    if _lock(case, Case.State.DELIVERED).holdings == Holdings.HELD:
        raise Problem(_("The catalogue has this title."))
    Case.objects.filter(pk=case.pk).update(
        state=Case.State.SENT, delivered_at=None, version=F("version") + 1
    )
    case.events.create(user=user, action=Event.Action.REOPENED)


def _lock(case: Case, state: str) -> Case:
    claims = Case.objects.filter(IS_CLAIM).select_for_update(of=["self"], no_key=True)
    case = claims.get(pk=case.pk)
    if case.state != state:
        message = _("That is not possible for a title in the state “%(state)s”.")
        raise Problem(message % {"state": case.get_state_display()})
    return case
