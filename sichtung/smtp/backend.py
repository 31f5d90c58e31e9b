"""Django's SMTP backend, with what smtplib lacks."""

import smtplib
import socket
import ssl
from base64 import b64encode
from functools import cached_property
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends import smtp
from django.core.mail.message import sanitize_address

from jobs.mail import CONNECT_SECONDS, for_the_wire
from sichtung.smtp.oauth import Client


class EmailBackend(smtp.EmailBackend):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if settings.EMAIL_OAUTH:
            self.password = "unused"  # Without one, Django would not log in.

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _SessionInTls if self.use_ssl else _Session

    @cached_property
    def ssl_context(self) -> ssl.SSLContext:
        return _trust()

    def _send(self, message: EmailMessage) -> bool:
        server: Any = self.connection
        if not (recipients := [sanitize_address(each, "utf-8") for each in message.recipients()]):
            return False
        try:
            server.ehlo_or_helo_if_needed()
            content = for_the_wire(message, eight_bit=server.has_extn("8bitmime"))
            options = [] if content.isascii() else ["BODY=8BITMIME"]
            sender = sanitize_address(message.from_email, "utf-8")
            server.sendmail(sender, recipients, content, options)
        except smtplib.SMTPException:
            if not self.fail_silently:
                raise
            return False
        return True


class _Session(smtplib.SMTP):
    def _get_socket(self, host: str, port: int, timeout: float) -> socket.socket:
        """A machine that is there accepts at once. Its greeting may take minutes."""
        connect: Any = super()._get_socket  # type: ignore[misc]
        opened: socket.socket = connect(host, port, min(timeout, CONNECT_SECONDS))
        opened.settimeout(timeout)
        return opened

    def login(self, user: str, password: str, **options: Any) -> tuple[int, bytes]:
        """Tries one mechanism only, because each failure counts towards locking the account."""
        self.ehlo_or_helo_if_needed()
        offered = self.esmtp_features.get("auth", "").upper().split()
        if settings.EMAIL_OAUTH:
            return self._show_token(user, settings.EMAIL_OAUTH, offered)
        if "PLAIN" in offered:
            return self._authenticate("PLAIN", f"\0{user}\0{password}")
        if "LOGIN" in offered:
            return self._authenticate("LOGIN", "", user, password)
        if (user + password).isascii():
            return super().login(user, password, **options)
        raise smtplib.SMTPNotSupportedError("the server offers neither AUTH PLAIN nor LOGIN")

    def _show_token(self, user: str, client: Client, offered: list[str]) -> tuple[int, bytes]:
        if "XOAUTH2" not in offered:
            raise smtplib.SMTPNotSupportedError("the server does not offer AUTH XOAUTH2")
        token = client.token(_trust())
        try:  # A server that refuses may send its reason first, and wants an empty line for it.
            return self._authenticate("XOAUTH2", f"user={user}\1auth=Bearer {token}\1\1", "")
        except smtplib.SMTPAuthenticationError:
            client.forget_token()
            raise

    def _authenticate(self, mechanism: str, first: str, *answers: str) -> tuple[int, bytes]:
        """In UTF-8 (RFC 4616); smtplib knows only ASCII."""
        command = f"AUTH {mechanism} {_encoded(first)}".rstrip()
        if len(command) > 510:  # Too long for a command line, as tokens are (RFC 4954).
            command, answers = f"AUTH {mechanism}", (first, *answers)
        code, text = self.docmd(command)
        for answer in answers:
            if code == 334:
                code, text = self.docmd(_encoded(answer))
        if code != 235:
            raise smtplib.SMTPAuthenticationError(code, text)
        return code, text


class _SessionInTls(_Session, smtplib.SMTP_SSL):
    pass


def _trust() -> ssl.SSLContext:
    context = ssl.create_default_context()
    if settings.EMAIL_CA:
        context.load_verify_locations(settings.EMAIL_CA)
    return context


def _encoded(text: str) -> str:
    return b64encode(text.encode(errors="surrogateescape")).decode()
