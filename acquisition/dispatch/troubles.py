"""What keeps mail from the teams without making a job fail."""

from collections.abc import Iterator
from datetime import datetime

from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from acquisition.dispatch.models import Batch, Team
from acquisition.dispatch.recovery.pausing import restore_pause


def forgotten_pause(now: datetime) -> Iterator[tuple[str, str]]:
    return (("paused", str(pause)) for pause in restore_pause())


def refused_recipients(now: datetime) -> Iterator[tuple[str, str]]:
    """Until the team loses the address, or a mail reaches it. Anyone can read a trouble's name."""
    answered = Batch.objects.filter(to="", state__in=(Batch.State.SENT, Batch.State.REFUSED))
    latest = answered.filter(team=OuterRef("pk")).order_by("-pk").values("pk")[:1]
    batches = Batch.objects.filter(pk__in=Team.objects.values(latest=Subquery(latest)))
    for batch in batches.exclude(refused={}).select_related("team").defer("text", "html"):
        if addresses := [each for each in batch.recipients if each in batch.refused]:
            replies = "; ".join(f"{each}: {batch.refused[each]}" for each in addresses)
            sentence = _("The mail server refuses mail to “%(team)s” for good (%(reply)s).")
            yield f"recipient:{batch.team_id}", sentence % {"team": batch.team, "reply": replies}
