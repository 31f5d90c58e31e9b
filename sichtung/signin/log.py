"""Writes the sign-in log. Its details are in English, like a server's log."""

from django.contrib.auth.models import User
from django.http import HttpRequest

from acquisition.review.people import roles_of
from sichtung.signin.models import AccessEvent

Kind = AccessEvent.Kind


def record(
    kind: str, user: User | None, request: HttpRequest | None = None, detail: str = "", by: str = ""
) -> None:
    address = request.META.get("REMOTE_ADDR", "") if request else ""
    AccessEvent.objects.create(kind=kind, user=user, detail=detail, by=by, address=address)


def stored_access(user: User) -> str:
    """What the account may do, as the database has it now."""
    stored = User.objects.filter(pk=user.pk).first()
    roles = ", ".join(roles_of(stored)) if stored else ""
    return (roles or "none") + (" (inactive)" if stored and not stored.is_active else "")


def record_roles(user: User, before: str, by: str, request: HttpRequest | None = None) -> bool:
    """Returns whether anything has changed."""
    now = stored_access(user)
    if now != before:
        record(Kind.ROLES, user, request, f"{before} → {now}", by)
    return now != before
