"""What holds for every mail: who gets it, whether it may go now, and how it is encoded."""

from collections.abc import Iterable
from email import quoprimime
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage

from jobs.errors import Problem
from jobs.models import Pause, Run

CONNECT_SECONDS = 10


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


def for_the_wire(message: EmailMessage, *, eight_bit: bool) -> bytes:
    """Only a server that offers 8BITMIME may be sent bytes beyond ASCII (RFC 6152)."""
    mime: Any = message.message()
    for part in mime.walk():
        if not eight_bit and part["Content-Transfer-Encoding"] == "8bit":
            part.set_payload(
                quoprimime.body_encode(part.get_payload(decode=True).decode("latin-1"))
            )
            part.replace_header("Content-Transfer-Encoding", "quoted-printable")
    return bytes(mime.as_bytes(linesep="\r\n"))
