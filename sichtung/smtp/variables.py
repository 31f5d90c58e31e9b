"""Turns the variables beside EMAIL_URL into settings, or says what is wrong with them."""

import os
import ssl
from typing import Any
from urllib.parse import urlsplit

from jobs.errors import Problem
from sichtung.offline import is_loopback
from sichtung.smtp.oauth import Client

_MICROSOFT_365 = "https://outlook.office365.com/.default"
_FOR_OAUTH = ("SICHTUNG_MAIL_TOKEN_URL", "SICHTUNG_MAIL_CLIENT_ID", "SICHTUNG_MAIL_CLIENT_SECRET")


def authority() -> str:
    if path := os.environ.get("SICHTUNG_MAIL_CA", ""):
        try:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
        except OSError as error:
            cause = "no certificate in it" if isinstance(error, ssl.SSLError) else error.strerror
            raise Problem(f"SICHTUNG_MAIL_CA must name a PEM file; {path}: {cause}.") from error
    return path


def oauth(server: dict[str, Any]) -> Client | None:
    """`server` has the settings that EMAIL_URL gives."""
    url, client_id, secret = given = [os.environ.get(name, "") for name in _FOR_OAUTH]
    if not any(given):
        return None
    if not all(given):
        raise Problem(f"OAuth for mail needs all of {', '.join(_FOR_OAUTH)}.")
    if not _is_safe(url):
        raise Problem("SICHTUNG_MAIL_TOKEN_URL must be an https address.")
    is_private = server["EMAIL_USE_TLS"] or server["EMAIL_USE_SSL"]
    if not server["EMAIL_HOST_USER"] or not (is_private or is_loopback(server["EMAIL_HOST"])):
        raise Problem(
            "With OAuth, EMAIL_URL needs TLS and the mailbox: smtp+tls://name%40domain@host."
        )
    scope = os.environ.get("SICHTUNG_MAIL_SCOPE") or _MICROSOFT_365
    return Client(url, client_id, secret, scope)


def _is_safe(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    host = parts.hostname or ""
    is_local = parts.scheme == "http" and is_loopback(host)
    return url.isascii() and bool(host) and (parts.scheme == "https" or is_local)
