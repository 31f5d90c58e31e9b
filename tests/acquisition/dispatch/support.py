"""Cases that are due, and a mail server that can misbehave."""

import asyncio
import email
import email.policy
import itertools
import re
import threading
from collections import Counter
from datetime import date, timedelta

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP
from django.db.models import F
from django.utils import timezone
from django.utils.formats import date_format

from acquisition.dispatch.models import Batch, Line, Team
from acquisition.models import Case
from acquisition.register.parties import grow
from sichtung import environment
from tests.factories import make_case, make_isbn, make_title, make_user
from tests.tools import free_port, run_now

_numbers = itertools.count(1)
ISAR = "264 _1 $a München $b Isar Verlag"


def bought(*lines, team="Team Inland 1", **columns):
    team = Team.objects.get(name=team)
    return make_case(make_title(*lines), state="bought", team=team, touched=True, **columns)


def claim(*lines, region="Oberbayern", workflow="deposit", day=date(2019, 5, 21), **columns):
    """Past its grace period, and just found to be missing."""
    title = make_title(*lines, f"020 __ $a {make_isbn(next(_numbers))}", day=day)
    checked = {"holdings": "not_held", "checked_at": timezone.now()}
    return make_case(title, workflow, region, **checked | columns)


def registered(case, **values):
    (party,) = grow(Case.objects.filter(pk=case.pk))
    vars(party).update({"address": "Am Ufer 1\n80000 München"} | values)
    party.save()


def let_pass(days):
    ago = timedelta(days)
    Batch.objects.update(sent_at=F("sent_at") - ago, created_at=F("created_at") - ago)
    Line.objects.update(printed_at=F("printed_at") - ago)
    Case.objects.update(sent_at=F("sent_at") - ago, checked_at=F("checked_at") - ago)


def day_in(days):
    return date_format(timezone.localdate() + timedelta(days))


def send(**params):
    return run_now("send_batches", **params)


def files_of(message):
    return {
        part.get_filename(): part.get_payload(decode=True) for part in message.iter_attachments()
    }


def letters_of(message):
    files = files_of(message).items()
    return [words_in(data) for name, data in files if re.search("_(letter|brief)-", name)]


def words_in(rtf):
    text = rtf.decode("ascii").partition("\r\n")[2].replace("\r\n", "").replace(r"\tab ", " ")
    text = re.sub(r"\\(par|cell)\b", "\n", text)
    text = re.sub(r"\\\*|\\[a-z]+-?\d* ?|(?<!\\)[{}]|\\(?=[{}])", "", text)
    return re.sub(r"\\'(..)", lambda found: chr(int(found[1], 16)), text)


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


@pytest.fixture
def as_role(client):
    def sign_in(role):
        client.force_login(make_user(role), "django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in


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
