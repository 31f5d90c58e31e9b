"""A batch as an e-mail."""

from collections.abc import Iterable
from email import encoders
from email.mime.base import MIMEBase

from django.core.mail import EmailMultiAlternatives

from acquisition.dispatch.models import Attachment, Batch
from jobs.mail import for_the_wire

_LATER_HEADERS = 2000  # The recipients, and what servers add on the way.


def message_of(batch: Batch, recipients: list[str]) -> EmailMultiAlternatives:
    return _message(batch, batch.attachments.exclude(content=None), recipients)


def size_of(batch: Batch, attachments: Iterable[Attachment]) -> int:
    """In bytes, as the mail travels. Neither needs to be saved."""
    return len(for_the_wire(_message(batch, attachments, []), eight_bit=False)) + _LATER_HEADERS


def _message(
    batch: Batch, attachments: Iterable[Attachment], recipients: list[str]
) -> EmailMultiAlternatives:
    headers = {"Message-ID": batch.message_id}
    if not batch.to:  # A letter is sent by a person, who wants to hear of an absence.
        headers["Auto-Submitted"] = "auto-generated"
    if batch.reply_to:
        headers["Reply-To"] = batch.reply_to
    if batch.urgent:
        headers["Importance"] = "high"
    message = EmailMultiAlternatives(batch.subject, batch.text, to=recipients, headers=headers)
    message.attach_alternative(batch.html, "text/html")
    for attachment in attachments:
        message.attach(_part(attachment))
    return message


def _part(attachment: Attachment) -> MIMEBase:
    """Always Base64. Django would re-encode text files, and their line ends would change."""
    part = MIMEBase("application", "octet-stream")
    part.replace_header("Content-Type", attachment.content_type)
    part.add_header("Content-Disposition", "attachment", filename=attachment.name)
    part.set_payload(bytes(attachment.content or b""))
    encoders.encode_base64(part)
    return part
