"""The lock-out after wrong passwords, which django-axes keeps."""

from typing import Any

from axes.utils import reset
from django.contrib.auth.models import User
from django.http import HttpRequest


def counted_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """A directory takes a name in any case, so each spelling must not get attempts of its own."""
    return _folded((credentials or request.POST).get("username") or "")


def lift(user: User) -> None:
    reset(username=_folded(user.username))


def _folded(name: str) -> str:
    return name.casefold()[:150]
