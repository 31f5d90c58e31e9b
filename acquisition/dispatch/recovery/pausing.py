"""The pause that a restore begins and an admin ends."""

from datetime import datetime

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from acquisition.dispatch.decisions import try_again
from acquisition.dispatch.models import Batch
from jobs.errors import Problem
from jobs.models import Pause


def restore_pause() -> QuerySet[Pause]:
    return Pause.objects.filter(reason=Pause.Reason.RESTORE)


def unknown_mails() -> QuerySet[Batch]:
    return Batch.objects.filter(state=Batch.State.UNKNOWN).defer("text", "html").order_by("pk")


def pause_after_restore(backed_up_at: datetime) -> None:
    """A mail that waited then has probably been delivered since."""
    Pause.objects.update_or_create(reason=Pause.Reason.RESTORE, defaults={"since": backed_up_at})
    for batch in Batch.objects.filter(state__in=Batch.UNDER_WAY).defer("text", "html"):
        batch.move_to(Batch.State.UNKNOWN, _("It was waiting when the restored backup was made."))


def require_pause() -> None:
    """Call it in a transaction. Nobody else can then mark or resume until that ends."""
    if not restore_pause().select_for_update():
        raise Problem(_("Sending is not paused after a restore."))


@transaction.atomic
def resume(user: User | None = None, *, send_unknown: bool = False) -> None:
    """Sends nothing itself: the next runs do."""
    require_pause()
    restore_pause().delete()
    if send_unknown:
        for batch in unknown_mails().select_for_update(no_key=True):
            try_again(batch, user)
