from collections.abc import Iterable

from django.conf import settings

from jobs.errors import Problem
from jobs.models import Pause, Run


def recipients_for(addresses: Iterable[str]) -> list[str]:
    """Every mail asks here, so that on staging none reaches its real recipients."""
    staging = [address.strip() for address in settings.MAIL_TO.split(",") if address.strip()]
    return staging or list(dict.fromkeys(addresses))


def refuse_while_paused() -> None:
    if pause := Pause.objects.first():
        raise Problem(str(pause))


def rests(run: Run) -> bool:
    """During a pause a scheduled run has nothing to do. Whoever starts one by hand is told why."""
    if run.origin != Run.Origin.SCHEDULE:
        refuse_while_paused()
    return Pause.objects.exists()
