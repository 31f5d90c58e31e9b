"""An SMTP server on loopback that notes which made-up titles each mail names."""

import re
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from email import message_from_bytes
from typing import Any

from aiosmtpd.controller import Controller

_RECORD_ID = re.compile(rb"\b99\d{8}\b")


class Mailbox:
    def __init__(self, port: int) -> None:
        self.url = f"smtp://127.0.0.1:{port}"
        self._mails: list[set[bytes]] = []

    def take(self) -> list[set[bytes]]:
        """The record ids of each mail that has come since the last call."""
        mails, self._mails = self._mails, []
        return mails

    async def handle_DATA(self, server: Any, session: Any, envelope: Any) -> str:
        parts = message_from_bytes(envelope.content).walk()
        text = b"\n".join(part.get_payload(decode=True) or b"" for part in parts)
        self._mails.append(set(_RECORD_ID.findall(text)))
        return "250 OK"


@contextmanager
def open_mailbox() -> Iterator[Mailbox]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    mailbox = Mailbox(port)
    server = Controller(mailbox, hostname="127.0.0.1", port=port, ready_timeout=60)
    server.start()
    try:
        yield mailbox
    finally:
        server.stop()
