import pytest

from tests.harvest.servers import Server


@pytest.fixture
def pauses(monkeypatch):
    """The client's back-off, which takes no time here."""
    seconds = []
    monkeypatch.setattr("harvest.oai.client.sleep", seconds.append)
    return seconds


@pytest.fixture
def server(settings, pauses):
    with Server() as server:
        settings.OAI_URL = server.url
        yield server
