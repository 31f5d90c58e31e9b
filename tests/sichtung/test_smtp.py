"""Mail servers on loopback, with certificates from a private authority."""

import asyncio
import json
import os
import ssl
import threading
from base64 import b64decode
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, quote

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, AuthResult
from django.core.mail import send_mail

from jobs.errors import Problem
from sichtung import doctor, environment
from sichtung.smtp import backend, variables
from tests.acquisition.dispatch.support import bought, send, teams, text_of  # noqa: F401
from tests.fixtures.servers import Mailbox
from tests.tools import free_port

pytestmark = [pytest.mark.usefixtures("teams"), pytest.mark.filterwarnings("ignore::Warning")]
USER, PASSWORD = "sichtung@library.example", "Grüße:/€"
LOGIN = f"{quote(USER)}:{quote(PASSWORD, safe='')}@"
TOKEN = "t" * 1500  # About as long as Microsoft's.


class Server(Mailbox):
    pause, eight_bit, token = 0, True, TOKEN

    def __init__(self, port):
        super().__init__(port)
        self.envelopes, self.logins = [], []

    def check(self, server, session, envelope, mechanism, given):
        self.logins.append(mechanism)
        return AuthResult(success=given == (USER.encode(), PASSWORD.encode()), handled=False)

    async def auth_XOAUTH2(self, server, arguments):
        given = b64decode(arguments[1]) if arguments[1:] else await server.challenge_auth("")
        if given == f"user={USER}\1auth=Bearer {self.token}\1\1".encode():
            return AuthResult(success=True)
        await server.challenge_auth('{"status": "401"}')
        return AuthResult(success=False, handled=False)

    async def handle_EHLO(self, server, session, envelope, name, lines):
        session.host_name = name
        return [line for line in lines if self.eight_bit or "8BITMIME" not in line]

    async def handle_DATA(self, server, session, envelope):
        self.envelopes.append(envelope)
        return await super().handle_DATA(server, session, envelope)


class _Session(SMTP):
    line_length_limit = 12288

    async def push(self, status):
        if str(status).startswith("220"):
            await asyncio.sleep(self.event_handler.pause)
        await super().push(status)


class _Controller(Controller):
    def factory(self):
        return _Session(self.handler, **self.SMTP_kwargs)


@pytest.fixture
def tls(settings, tmp_path):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    settings.EMAIL_CA = str(tmp_path / "ca.pem")
    authority.cert_pem.write_to_path(settings.EMAIL_CA)
    return context


@pytest.fixture
def serve(settings, tls):
    def start(scheme="smtp+tls", login=LOGIN, host="127.0.0.1", **options):
        port = free_port()
        server = Server(port)
        server.url = f"{scheme}://{login}{host}:{port}"
        options |= {
            "smtp": {},
            "smtp+tls": {"tls_context": tls, "require_starttls": True},
            "smtp+ssl": {"ssl_context": tls, "auth_require_tls": False},
        }[scheme]
        options |= {"authenticator": server.check, "auth_required": bool(login)}
        controller = _Controller(server, "127.0.0.1", port, ready_timeout=60, **options)
        controller.start()
        started.callback(controller.stop)
        for name, value in (environment.smtp(server.url) | {"EMAIL_URL": server.url}).items():
            setattr(settings, name, value)
        return server

    with ExitStack() as started:
        yield start


@pytest.fixture
def issuer(tls, monkeypatch):
    """A token endpoint. Yields the requests that it got."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked.append(
                dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
            )
            is_known = asked[-1]["client_secret"] == PASSWORD
            granted = {"access_token": TOKEN, "expires_in": 3599, "token_type": "Bearer"}
            self.send_response(200 if is_known else 401)
            self.end_headers()
            self.wfile.write(
                json.dumps(granted if is_known else {"error": "invalid_client"}).encode()
            )

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("SICHTUNG_MAIL_TOKEN_URL", f"https://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("SICHTUNG_MAIL_CLIENT_ID", "sichtung")
        monkeypatch.setenv("SICHTUNG_MAIL_CLIENT_SECRET", PASSWORD)
        yield asked
        server.shutdown()


def send_both_kinds():
    """A team's mail leads the dialogue itself; alerts and password resets go through Django."""
    bought(remark="Grüße =20 …")
    assert send().error == ""
    send_mail("Störung", "Grüße =20 …\n.\n", None, ["it@library.example"])


def diagnosis():
    return next(finding for finding in doctor.examine() if finding.subject == "Mail server")


@pytest.mark.parametrize(("scheme", "without"), [("smtp+tls", "PLAIN"), ("smtp+ssl", "LOGIN")])
def test_a_password_with_an_umlaut_works_over_tls(serve, scheme, without):
    server = serve(scheme, auth_exclude_mechanism=[without])
    send_both_kinds()
    assert len(server.messages) == len(server.logins) == 2


def test_a_wrong_password_is_tried_once_and_the_mail_waits(serve):
    server = serve(login="sichtung:wrong@")
    bought()
    assert "535" in send().error
    assert server.logins == ["PLAIN"]
    assert diagnosis().remark.startswith("535 5.7.8 ")


@pytest.mark.parametrize("scheme", ["smtp+tls", "smtp+ssl"])
@pytest.mark.parametrize(("host", "cause"), [("127.0.0.1", "issuer"), ("localhost", "mismatch")])
def test_a_certificate_error_is_named_and_no_password_is_sent(serve, settings, scheme, host, cause):
    server = serve(scheme, host=host)
    if cause == "issuer":
        settings.EMAIL_CA = ""
    bought()
    assert "certificate error" in send().error
    _subject, remark, advice = diagnosis()
    assert remark.startswith("certificate error: ")
    assert cause in remark
    assert "SICHTUNG_MAIL_CA" in advice
    assert not server.logins


@pytest.mark.parametrize("eight_bit", [False, True])
def test_eight_bit_bodies_go_only_where_they_are_offered(serve, eight_bit):
    server = serve("smtp", login="")
    server.eight_bit = eight_bit
    send_both_kinds()
    for envelope, message in zip(server.envelopes, server.messages, strict=True):
        assert envelope.content.isascii() != eight_bit
        assert ("BODY=8BITMIME" in envelope.mail_options) == eight_bit
        assert "Grüße =20 …" in text_of(message)


def test_the_greeting_may_take_longer_than_connecting(serve, settings, monkeypatch):
    assert settings.EMAIL_TIMEOUT == 300
    server = serve("smtp", login="")
    monkeypatch.setattr(backend, "CONNECT_SECONDS", 0.1)
    server.pause = 0.3
    send_both_kinds()
    settings.EMAIL_TIMEOUT = 0.1
    assert "timed out" in diagnosis().remark


def test_oauth_fetches_one_token_and_another_when_that_is_refused(serve, issuer, settings):
    server = serve(login=f"{quote(USER)}@")
    settings.EMAIL_OAUTH = variables.oauth(environment.smtp(server.url))
    send_both_kinds()
    assert [(each["grant_type"], each["scope"]) for each in issuer] == [
        ("client_credentials", "https://outlook.office365.com/.default")
    ]

    server.token, settings.EMAIL_OAUTH.secret = "another", "expired"
    bought()
    assert "535" in send().error
    assert "no OAuth token: 401 invalid_client" in send().error
    assert "secret" in diagnosis().advice
    server.token, settings.EMAIL_OAUTH.secret = TOKEN, PASSWORD
    assert send().state == "done"
    assert len(server.messages) == 3


@pytest.mark.parametrize(
    ("variable", "value", "url", "cause"),
    [
        ("CLIENT_ID", "", "smtp+tls://me@mail.example", "needs all of"),
        ("TOKEN_URL", "http://login.example/", "smtp+tls://me@mail.example", "an https address"),
        ("TOKEN_URL", "https://[", "smtp+tls://me@mail.example", "an https address"),
        ("SCOPE", "mail", "smtp://me@mail.example", "needs TLS"),
        ("SCOPE", "mail", "smtp+tls://mail.example", "the mailbox"),
        ("CA", __file__, "smtp+tls://me@mail.example", "no certificate in it"),
    ],
)
def test_a_wrong_variable_is_named(monkeypatch, variable, value, url, cause):
    good = {"TOKEN_URL": "https://login.example/", "CLIENT_ID": "id", "CLIENT_SECRET": "secret"}
    for name, text in (good | {variable: value}).items():
        monkeypatch.setenv(f"SICHTUNG_MAIL_{name}", text)
    with pytest.raises(Problem, match=cause):
        variables.oauth(environment.smtp(url)) and variables.authority()


@pytest.mark.exhaustive
@pytest.mark.parametrize("with_oauth", [False, True])
def test_the_variables_reach_a_real_process(sichtung, serve, settings, request, with_oauth):
    if with_oauth:
        request.getfixturevalue("issuer")
    server = serve(login=f"{quote(USER)}@" if with_oauth else f"{quote(USER)}:Grüße%3A%2F€@")
    given = {name: value for name, value in os.environ.items() if name.startswith("SICHTUNG_MAIL")}
    nowhere = f"http://127.0.0.1:{free_port()}/"
    given |= {"EMAIL_URL": server.url, "SICHTUNG_OAI_URL": nowhere, "SICHTUNG_SRU_URL": nowhere}
    bought()
    assert "Mail server: certificate error" in sichtung.run("doctor", **given).stdout
    sent = sichtung.run("send_batches", SICHTUNG_MAIL_CA=settings.EMAIL_CA, **given)
    assert (sent.returncode, len(server.messages)) == (0, 1), sent.stderr
