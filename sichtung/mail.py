"""Where mail goes when no SMTP server is set."""

import uuid
from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone


class FolderBackend(BaseEmailBackend):
    """Writes each mail as an .eml file."""

    writes_files = True

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        settings.OUTBOX_FOLDER.mkdir(mode=0o700, exist_ok=True)
        for message in email_messages:
            name = f"{timezone.localtime():%Y-%m-%d_%H%M%S}_{uuid.uuid4().hex[:8]}.eml"
            content = message.message().as_bytes(linesep="\r\n")  # type: ignore[call-arg]
            (settings.OUTBOX_FOLDER / name).write_bytes(content)
        return len(email_messages)
