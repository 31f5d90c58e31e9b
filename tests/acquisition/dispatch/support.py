"""Cases that are due, and a mail server that can misbehave."""

import asyncio
import email
import email.policy
import itertools
import re
import threading
from collections import Counter
from datetime import date

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP
from django.utils import timezone

from acquisition.dispatch.models import Team
from sichtung import environment
from tests.factories import make_case, make_isbn, make_title
from tests.tools import free_port, run_now

_numbers = itertools.count(1)


def bought(*lines, team="Team Inland 1", **columns):
    team = Team.objects.get(name=team)
    return make_case(make_title(*lines), state="bought", team=team, touched=True, **columns)


def claim(*lines, region="Oberbayern", workflow="deposit", day=date(2019, 5, 21), **columns):
    """Past its grace period, and just found to be missing."""
    title = make_title(*lines, f"020 __ $a {make_isbn(next(_numbers))}", day=day)
    checked = {"holdings": "not_held", "checked_at": timezone.now()}
    return make_case(title, workflow, region, **checked | columns)


def send(**params):
    return run_now("send_batches", **params)


def files_of(message):
    return {
        part.get_filename(): part.get_payload(decode=True) for part in message.iter_attachments()
    }


def text_of(message):
    return message.get_body(["plain"]).get_content()


def times_mailed(messages):
    """By record id."""
    texts = "\n".join(map(text_of, messages))
    return Counter(re.findall(r"Record number: +(\w+)", texts))


def once_each(cases):
    return Counter(case.title.record_id for case in cases)


@pytest.fixture
def teams(db):
    """The starter teams, with addresses and in English."""
    for team in Team.objects.all():
        team.addresses, team.language = [f"team{team.pk}@library.example"], "en"
        team.save()
    return Team.objects.all()


class Moody:
    """`replies` maps an address, or the steps MAIL and DATA, to a refusal.

    `stall` and `drop` name the moment at which the server stops answering, or hangs up.
    """

    def __init__(self, port):
        self.url = f"smtp://127.0.0.1:{port}"
        self.messages, self.recipients, self.replies = [], [], {}
        self.stall = self.drop = None
        self.stalled = threading.Event()

    async def reach(self, moment, server):
        if moment == self.drop:
            server.transport.abort()
            raise asyncio.CancelledError
        while moment == self.stall:
            self.stalled.set()
            await asyncio.sleep(0.02)

    async def handle_MAIL(self, server, session, envelope, address, options):
        await self.reach("before", server)
        envelope.mail_from = address
        return self.replies.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if "DATA" not in self.replies:
            message = email.message_from_bytes(envelope.content, policy=email.policy.default)
            self.messages.append(message)
            self.recipients.append(envelope.rcpt_tos)
        await self.reach("unanswered", server)
        return self.replies.get("DATA", "250 OK")

    async def handle_QUIT(self, server, session, envelope):
        await self.reach("after", server)
        return "221 Bye"


class _Session(SMTP):
    async def push(self, status):
        await super().push(status)
        if str(status).startswith("354"):
            await self.event_handler.reach("during", self)


class _Controller(Controller):
    def factory(self):
        return _Session(self.handler, **self.SMTP_kwargs)


@pytest.fixture
def moody(settings):
    port = free_port()
    server = Moody(port)
    controller = _Controller(server, hostname="127.0.0.1", port=port, ready_timeout=60)
    controller.start()
    for name, value in (environment.smtp(server.url) | {"EMAIL_URL": server.url}).items():
        setattr(settings, name, value)
    yield server
    controller.stop()
