"""Turns variables into Django settings, or says what is wrong with them."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from zoneinfo import ZoneInfo

import environ

from jobs.errors import Problem
from sichtung import embedded
from sichtung.offline import is_loopback

_CONNECTION = {
    "application_name": "sichtung",
    "connect_timeout": 10,
    # Compiling a large rule to machine code takes longer than running it. The keep-alives let the
    # server notice a worker's vanished machine, and free its locks, in minutes instead of hours.
    # What is prepared on the server reads rows by their keys, so its first plan can stay.
    "options": "-c jit=off -c tcp_keepalives_idle=60 -c tcp_keepalives_interval=10 "
    "-c plan_cache_mode=force_generic_plan",
}
_SMTP_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465, "smtps": 465}


def database(url: str, home: Path, offline: bool) -> dict[str, Any]:
    config: dict[str, Any]
    if not url:
        host = str(embedded.socket_folder(home))
        config = {"HOST": host, "PORT": 5432, "NAME": embedded.DATABASE, "USER": embedded.USER}
    elif urlsplit(url).scheme in ("postgres", "postgresql", "psql", "pgsql"):
        try:
            config = environ.Env.db_url_config(url)
        except ValueError as error:
            raise Problem(f"DATABASE_URL cannot be read: {error}.") from error
    else:
        raise Problem("DATABASE_URL must name a PostgreSQL server: postgres://user@host/name.")
    config["HOST"] = unquote(config["HOST"])  # A socket folder is written with %2F.
    options = config.get("OPTIONS", {})
    host = options.get("host") or config["HOST"]
    # libpq opens its own sockets, which the offline guard does not see.
    if offline and host and not host.startswith("/") and not is_loopback(host):
        raise Problem(f"SICHTUNG_OFFLINE is set, and the database {host} is not this machine.")
    return config | {
        "ENGINE": "django.db.backends.postgresql",
        "CONN_MAX_AGE": 3600,  # A new connection doubles the time of its first page.
        "CONN_HEALTH_CHECKS": True,
        "OPTIONS": _CONNECTION | options,
    }


def public_url(url: str) -> str:
    parts = urlsplit(url)
    is_origin = parts.scheme in ("http", "https") and parts.hostname and parts.path in ("", "/")
    if url and not is_origin:
        raise Problem("SICHTUNG_URL must look like https://sichtung.library.example, with no path.")
    return url.rstrip("/")


def time_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError) as error:
        raise Problem("SICHTUNG_TIME_ZONE must name a zone such as Europe/Berlin.") from error


def language(code: str, known: list[str]) -> str:
    if code not in known:
        raise Problem(f"SICHTUNG_LANGUAGE must be one of: {', '.join(known)}.")
    return code


def path(name: str) -> Path | None:
    return Path(name).expanduser().absolute() if name else None


def count(variable: str, default: int) -> int:
    text = os.environ.get(variable, "").strip() or str(default)
    if not (text.isdecimal() and 0 < len(text) < 10 and int(text)):
        raise Problem(f"{variable} must be a whole number, 1 or more.")
    return int(text)


def smtp(url: str) -> dict[str, Any]:
    parts = urlsplit(url)
    try:
        port = parts.port or _SMTP_PORTS[parts.scheme]
    except (KeyError, ValueError):
        port = 0
    if not port or parts.scheme not in _SMTP_PORTS or not parts.hostname:
        raise Problem("EMAIL_URL must look like smtp://host:port, smtp+tls://… or smtp+ssl://….")
    return {
        "EMAIL_BACKEND": "sichtung.smtp.backend.EmailBackend",
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port,
        "EMAIL_HOST_USER": unquote(parts.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(parts.password or "", errors="surrogateescape"),
        "EMAIL_USE_TLS": parts.scheme == "smtp+tls",
        "EMAIL_USE_SSL": parts.scheme in ("smtp+ssl", "smtps"),
    }
