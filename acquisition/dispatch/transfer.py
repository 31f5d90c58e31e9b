"""Hands a mail to Django's mail connection, and tells exactly how far it got.

An SMTP server takes a mail only when the final dot arrives. Whatever breaks before that is safe to
repeat, so the dialogue is led step by step here instead of by `sendmail`, which hides the moment.
"""

import re
import smtplib
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.core.mail.backends.smtp import EmailBackend
from django.core.mail.message import sanitize_address

from acquisition.exports.escape import one_line
from jobs import mail

CONNECT_SECONDS = mail.CONNECT_SECONDS


class Unreachable(Exception):
    """No mail can go out at present, and this one has not."""


class Uncertain(Exception):
    """The mail may or may not be out."""


@dataclass
class Outcome:
    """For each recipient. Those not accepted come with the server's reply."""

    accepted: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)
    put_off: dict[str, str] = field(default_factory=dict)
    is_written: bool = False  # To a file, so nobody has it.

    def turn_down(self, addresses: list[str], code: int, text: bytes) -> "Outcome":
        failed = self.refused if 500 <= code < 600 else self.put_off
        failed |= dict.fromkeys(addresses, _reply(code, text))
        return self


@contextmanager
def transfer(message: EmailMessage, before_last_step: Callable[[], None]) -> Iterator[Outcome]:
    """Calls `before_last_step` at the last moment at which the mail is surely not out.

    The connection stays open meanwhile, so that the outcome can be stored before saying goodbye.
    """
    backend = get_connection()
    try:
        send = _send if isinstance(backend, EmailBackend) else _write
        yield send(backend, message, before_last_step)
    finally:
        with suppress(OSError):
            if (server := getattr(backend, "connection", None)) and server.sock:
                server.sock.settimeout(CONNECT_SECONDS)  # Nothing depends on the goodbye.
            backend.close()


def _send(backend: Any, message: EmailMessage, before_last_step: Callable[[], None]) -> Outcome:
    try:
        backend.open()
        return _converse(backend.connection, message, before_last_step)
    except BaseException as error:
        if backend.connection:
            backend.connection.close()  # QUIT would be taken for a line of the mail.
        if isinstance(error, OSError):
            raise Unreachable(f"{backend.host}:{backend.port}: {_cause(error)}") from error
        raise


def _write(
    backend: BaseEmailBackend, message: EmailMessage, before_last_step: Callable[[], None]
) -> Outcome:
    before_last_step()
    try:
        backend.send_messages([message])
    except OSError as error:
        raise Unreachable(f"{settings.OUTBOX_FOLDER}: {_cause(error)}") from error
    if getattr(backend, "writes_files", False) and not settings.DEMO:
        return Outcome(is_written=True)
    return Outcome(accepted=message.recipients())


def _converse(
    server: smtplib.SMTP, message: EmailMessage, before_last_step: Callable[[], None]
) -> Outcome:
    server.ehlo_or_helo_if_needed()
    content = mail.for_the_wire(message, eight_bit=server.has_extn("8bitmime"))
    outcome = Outcome()
    takers = _envelope(server, message, len(content), outcome)
    if not takers:
        return outcome
    code, text = server.docmd("DATA")
    if code != 354:
        return outcome.turn_down(takers, code, text)
    server.send(re.sub(rb"(?m)^\.", b"..", content).removesuffix(b"\r\n") + b"\r\n")
    before_last_step()
    code, text = _last_step(server)
    if code >= 400:
        return outcome.turn_down(takers, code, text)
    outcome.accepted = takers
    return outcome


def _envelope(
    server: smtplib.SMTP, message: EmailMessage, size: int, outcome: Outcome
) -> list[str]:
    """The recipients that the server is willing to take."""
    limit = server.esmtp_features.get("size", "")
    if limit.isdecimal() and 0 < int(limit) < size:  # Some would only hang up, again and again.
        reason = f"The mail has {size} bytes, and the server's size limit is {limit}"
        outcome.turn_down(message.recipients(), 552, reason.encode())
        return []
    wanted = {"size": f"SIZE={size}", "8bitmime": "BODY=8BITMIME"}
    options = [option for name, option in wanted.items() if server.has_extn(name)]
    code, text = server.mail(sanitize_address(message.from_email, "utf-8"), options)
    if code in (421, 530):  # Closing down, or wants a login: no fault of this mail.
        raise smtplib.SMTPResponseException(code, text)
    if code != 250:
        outcome.turn_down(message.recipients(), code, text)
        return []
    takers = []
    for address in message.recipients():
        code, text = server.rcpt(sanitize_address(address, "utf-8"))
        if code in (250, 251):
            takers.append(address)
        else:
            outcome.turn_down([address], code, text)
    return takers


def _last_step(server: smtplib.SMTP) -> tuple[int, bytes]:
    try:
        if server.sock:  # Giving up here leaves the delivery unknown (RFC 5321, 4.5.3.2.6).
            server.sock.settimeout(2 * settings.EMAIL_TIMEOUT)
        server.send(b".\r\n")
        code, text = server.getreply()
    except OSError as error:
        raise Uncertain(_cause(error)) from error
    if code // 100 not in (2, 4, 5):
        raise Uncertain(_reply(code, text))
    return code, text


def _cause(error: OSError) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return _reply(error.smtp_code, error.smtp_error)
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"certificate error: {error.verify_message}"
    return one_line(error.strerror or str(error))


def _reply(code: int, text: bytes | str) -> str:
    return one_line(f"{code} {text if isinstance(text, str) else text.decode(errors='replace')}")
