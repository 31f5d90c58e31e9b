"""What a person can do with a mail in the outbox."""

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch import unsent
from acquisition.dispatch.batches import create_copy
from acquisition.dispatch.models import Batch
from jobs.errors import Problem
from jobs.mail import refuse_while_paused
from jobs.runner import enqueue


def stamp(batch: Batch) -> str:
    """Changes with every decision, so that a double click or an old page does nothing."""
    return f"{batch.steps.count()}-{(batch.copy_of or batch).copies.count()}"


@transaction.atomic
def send_again(pk: int, seen: str, user: User) -> Batch:
    """A mail that has arrived goes out as a marked copy; any other is itself tried again."""
    refuse_while_paused()
    batch = _unchanged(pk, seen)
    if batch.state == Batch.State.TAKEN_BACK:
        return batch
    if batch.state in Batch.ARRIVED:
        batch = create_copy(batch, user)
    elif batch.state == Batch.State.WRITTEN:
        send_written(Batch.objects.filter(pk=pk), user)
    elif batch.state in Batch.IN_TROUBLE:
        try_again(batch, user)
    else:  # A worker may have it in hand, so only the waiting is cut short.
        Batch.objects.filter(pk=pk).update(next_try_at=timezone.now())
    enqueue("deliver_mails", user=user)
    return batch


@transaction.atomic
def send_written(batches: QuerySet[Batch], user: User | None = None) -> int:
    """Lets the mails that were only written to a file wait for delivery, and counts them."""
    refuse_while_paused()
    if not settings.EMAIL_URL:
        raise Problem(_("No mail server is set, so mails are only written to files."))
    ids = batches.filter(state=Batch.State.WRITTEN).values("pk")
    written = Batch.objects.filter(pk__in=ids, state=Batch.State.WRITTEN).defer("text", "html")
    locked = list(written.select_for_update(no_key=True))
    for batch in locked:
        try_again(batch, user)
    return len(locked)


def try_again(batch: Batch, user: User | None) -> None:
    batch.refused, batch.attempts, batch.next_try_at = {}, 0, timezone.now()
    batch.move_to(Batch.State.WAITING, user=user)


@transaction.atomic
def confirm_receipt(pk: int, seen: str, user: User) -> Batch:
    batch = _unchanged(pk, seen)
    if batch.state in (*Batch.IN_TROUBLE, Batch.State.WRITTEN):
        batch.move_to(Batch.State.CONFIRMED, user=user)
    return batch


@transaction.atomic
def take_back(pk: int, seen: str, user: User) -> Batch:
    """A letter can then go to another address or by post, and a team's titles are due again."""
    batch = _unchanged(pk, seen)
    if batch.state not in Batch.NOT_OUT or batch.accepted:
        return batch
    if batch.to or batch.copy_of_id:
        batch.move_to(Batch.State.TAKEN_BACK, user=user)
        batch.mailed_lines.update(mailed_in=None)
    else:
        unsent.return_titles(batch, user)
    return batch


@transaction.atomic
def split(pk: int, seen: str, user: User, parts: int = 2) -> Batch:
    batch = _unchanged(pk, seen)
    if batch.can_be_split:
        unsent.split(batch, parts, user)
        enqueue("deliver_mails", user=user)
    return batch


def _unchanged(pk: int, seen: str) -> Batch:
    batch = Batch.objects.select_for_update(no_key=True).get(pk=pk)
    if stamp(batch) != seen:
        raise Problem(_("Something has happened to this mail in the meantime. Please look again."))
    return batch
