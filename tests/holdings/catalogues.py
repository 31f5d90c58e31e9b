"""Made-up catalogue records, and a catalogue on loopback that can misbehave."""

import itertools

import pytest

from holdings.models import Catalogue
from holdings.sru import client
from sichtung.demo.sru import SruStandIn
from tests.factories import make_marcxml

PRINTED = ("007 tu", "008 260302s2026    gw ||||| |||| 00||||ger  ", "300 __ $a 240 Seiten")
_ids = itertools.count(1)


def catalogued(*lines, owners=("DE-12",), without=()):
    """The factories' e-book, as a union catalogue has it."""
    named = ["049 __ " + " ".join(f"$a {owner}" for owner in owners)] if owners else []
    identity = [] if any(line.startswith("001") for line in lines) else [f"001 BV{next(_ids)}"]
    return make_marcxml(*identity, "003 DE-604", *named, *lines, without=without)


class Server(SruStandIn):
    def meddle(self, params):
        """Replace this to change the parameters, or to return a reply of your own."""

    def answer(self, params):
        return self.meddle(params) or super().answer(params)

    @property
    def queries(self):
        return [request["query"] for request in self.requests]


@pytest.fixture
def sru(db, settings, monkeypatch):
    monkeypatch.setattr(client, "RETRY_WAITS", (0, 0))
    Catalogue.objects.update(pause_ms=0)
    with Server([]) as server:
        settings.SRU_URL = server.url
        yield server
