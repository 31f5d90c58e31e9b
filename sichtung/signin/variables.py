"""Turns the variables for signing in into settings, or says what is wrong with them."""

import os
from typing import Any

from jobs.errors import Problem

_YEAR = 365 * 24 * 3600


def login_seconds() -> int:
    return _number("SICHTUNG_LOGIN_HOURS", 14 * 24, 1, 365 * 24) * 3600


def hsts() -> dict[str, Any]:
    seconds = _number("SICHTUNG_HSTS_SECONDS", _YEAR, 0, 10 * _YEAR)
    return {
        "SECURE_HSTS_SECONDS": seconds,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": _switch("SICHTUNG_HSTS_SUBDOMAINS"),
        "SECURE_HSTS_PRELOAD": _switch("SICHTUNG_HSTS_PRELOAD"),
        # These two bind other servers of the domain, so leaving them off is no fault.
        "SILENCED_SYSTEM_CHECKS": ["security.W005", "security.W021"],
    }


def _text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def _number(name: str, default: int, least: int, most: int) -> int:
    text = _text(name, str(default))
    if not (text.isdecimal() and len(text) < 12 and least <= int(text) <= most):
        raise Problem(f"{name} must be a whole number from {least} to {most}.")
    return int(text)


def _switch(name: str) -> bool:
    text = _text(name, "0").lower()
    if text not in ("1", "true", "yes", "0", "false", "no"):
        raise Problem(f"{name} must be 1 or 0.")
    return text in ("1", "true", "yes")
