import socket
import sys

import pytest
from django.core.management import call_command

from jobs.errors import Problem
from sichtung.demo.oai import OaiStandIn
from sichtung.demo.sru import SruStandIn
from tests.tools import free_port


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({"DATABASE_URL": "postgres://nobody@127.0.0.1:1/none"}, "database is not available"),
        ({"DATABASE_URL": "sqlite:///sichtung.db"}, "must name a PostgreSQL server"),
        ({"EMAIL_URL": "mail.library.example"}, "EMAIL_URL must look like"),
        ({"SICHTUNG_URL": "sichtung.library.example"}, "SICHTUNG_URL must look like"),
        ({"SICHTUNG_TIME_ZONE": "Berlin"}, "such as Europe/Berlin"),
        ({"SICHTUNG_LANGUAGE": "deutsch"}, "one of: de, en"),
        ({"SICHTUNG_HOME": "/dev/null/home"}, "cannot be created"),
    ],
)
def test_a_bad_setting_gets_one_sentence(new_installation, variables, cause):
    result = new_installation.run("titles", **variables)
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)
    assert cause in result.stderr


@pytest.mark.parametrize("command", ["serve", "demo"])
def test_a_port_in_use_gets_one_sentence(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(Problem, match=f"port {port}: address already in use"):
            call_command(command, port=port)


def test_production_settings_pass_the_deployment_checks(new_installation):
    arguments = ("check", "--deploy", "--fail-level", "WARNING")
    result = new_installation.run(*arguments, SICHTUNG_URL="https://sichtung.library.example")
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize(
    "event",
    [
        ("socket.connect", None, ("192.0.2.1", 80)),
        ("socket.getaddrinfo", "dnb.example", 80, 0, 0, 0),
    ],
)
def test_offline_mode_refuses_other_machines(event):
    """Only the announcement of a connection is made here, not the connection."""
    with pytest.raises(PermissionError, match="SICHTUNG_OFFLINE"):
        sys.audit(*event)


@pytest.mark.django_db
def test_the_doctor_tries_each_service_and_says_what_to_fix(settings, smtp, capsys):
    with OaiStandIn([]) as dnb, SruStandIn([]) as catalogue:
        settings.OAI_URL, settings.SRU_URL = dnb.url, catalogue.url
        call_command("doctor")
        healthy = capsys.readouterr().out
        settings.EMAIL_PORT = free_port()
        settings.SRU_URL = f"http://127.0.0.1:{free_port()}/"
        with pytest.raises(Problem, match="Not working: Mail server, Catalogue B3Kat"):
            call_command("doctor")
    for line in (
        "ok    Database",
        "ok    Source DNB",
        "ok    Catalogue B3Kat",
        "todo  These teams",
    ):
        assert line in healthy
    assert "login in EMAIL_URL" in capsys.readouterr().out
