"""Tries everything that Sichtung depends on. Each probe returns a remark or raises."""

import smtplib
import ssl
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import NamedTuple

from django.conf import settings
from django.core import mail
from django.db import Error, connection
from django.db.models import Q
from kombu.exceptions import KombuError

from harvest.models import Source
from harvest.oai.client import Broken, Client
from holdings.connection import Connection
from holdings.models import Catalogue
from holdings.sru.errors import SruError
from jobs.errors import Problem
from sichtung.celery import app
from sichtung.prepare import prepare_database
from sichtung.signin.recheck import configured_sources
from sichtung.smtp.oauth import NoToken

_ANY_ISBN = "9783161484100"
_FAILURES = (Problem, OSError, Error, KombuError, SruError, Broken, smtplib.SMTPException)
_VALID = "The certificate must be valid today and for the host name in use."
_MAIL_CERTIFICATE = f"{_VALID} If a private authority issued it, set SICHTUNG_MAIL_CA."
_CERTIFICATE = f"{_VALID} If a private authority issued it, set REQUESTS_CA_BUNDLE."


class Finding(NamedTuple):
    subject: str
    remark: str
    advice: str = ""  # Empty if all is well.


def examine() -> Iterator[Finding]:
    database = _try("Database", _database, "Check DATABASE_URL, and that the server is running.")
    yield database
    yield _try("Broker", _broker, "Check CELERY_BROKER_URL, and that Redis is running.")
    yield _try("Mail server", _smtp, "Check the address, port and login in EMAIL_URL.")
    for name, way in configured_sources().items():
        yield _try(f"Sign-in ({name.upper()})", way.check, f"Check SICHTUNG_{name.upper()}_*.")
    if database.advice:
        return
    advice = "Check its address in the admin, and that the firewall lets Sichtung reach it."
    for source in Source.objects.filter(enabled=True).exclude(url=""):
        yield _try(f"Source {source}", partial(_source, source), advice)
    in_use = Q(libraries__isnull=False) | Q(journal_libraries__isnull=False)
    for catalogue in Catalogue.objects.filter(in_use).distinct():
        yield _try(f"Catalogue {catalogue}", partial(_catalogue, catalogue), advice)


def _try(subject: str, probe: Callable[[], str], advice: str) -> Finding:
    try:
        return Finding(subject, probe())
    except _FAILURES as error:
        if invalid := _certificate_error(error):
            advice = _MAIL_CERTIFICATE if probe is _smtp else _CERTIFICATE
            return Finding(subject, f"certificate error: {invalid.verify_message}", advice)
        if isinstance(error, NoToken):
            advice = "Check SICHTUNG_MAIL_TOKEN_URL, the client's id and secret, and the scope."
        if isinstance(error, smtplib.SMTPResponseException):
            text = error.smtp_error
            reply = text if isinstance(text, str) else text.decode(errors="replace")
            return Finding(subject, " ".join([str(error.smtp_code), *reply.split()]), advice)
        return Finding(subject, (str(error) or repr(error)).splitlines()[0], advice)


def _certificate_error(error: BaseException | None) -> ssl.SSLCertVerificationError | None:
    while error is not None and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error


def _database() -> str:
    prepare_database()
    version = connection.get_database_version()[0]
    return f"PostgreSQL {version}" + ("" if settings.DATABASE_URL else ", embedded")


def _broker() -> str:
    if not settings.BROKER_URL:
        return "none is set; jobs run inside `serve`"
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0, timeout=10)
    return "answers"


def _smtp() -> str:
    if not settings.EMAIL_URL:
        return f"none is set; mails are written to {settings.OUTBOX_FOLDER}"
    with mail.get_connection():
        return "answers"


def _source(source: Source) -> str:
    url = settings.OAI_URL or source.url
    client = Client(url, source.metadata_prefix, source.oai_set, source.timeout)
    start = int(time.time()) // 86_400 * 86_400
    client.first_page(start, start + 86_399)
    return "answers"


def _catalogue(catalogue: Catalogue) -> str:
    scheme, term = ("isbn", _ANY_ISBN) if catalogue.index_for("isbn") else ("issn", "0044-2380")
    index = catalogue.index_for(scheme)
    with closing(Connection(catalogue)) as opened:
        if error := opened.search(index, f'{index}="{term}"').error:
            raise error
    return "answers"
