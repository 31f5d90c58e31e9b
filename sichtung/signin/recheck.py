"""Asks the sources again, so that whoever leaves loses sessions, mails and open titles."""

from datetime import timedelta
from importlib import import_module
from types import ModuleType

from django.conf import settings
from django.utils import timezone

from jobs import locks
from sichtung.signin import accounts
from sichtung.signin.models import OutsideAccount
from sichtung.signin.person import Person, Revoked

ASK_AFTER = timedelta(minutes=5)
TRUST_FOR = timedelta(hours=1)
_MODULES = {"oidc": "sichtung.signin.oidc", "ldap": "sichtung.signin.directory"}


def configured_sources() -> dict[str, ModuleType]:
    """Each has `check()` and `ask(subject, ticket)`. Only here are their libraries imported."""
    return {
        name: import_module(module)
        for name, module in _MODULES.items()
        if getattr(settings, name.upper())
    }


def recheck(account: OutsideAccount) -> bool:
    """Returns whether the account's access has changed. Raises `Unavailable`."""
    source, asked_at = configured_sources().get(account.source), account.asked_at
    # One at a time, because a provider may take a refresh token only once.
    with locks.lock(f"outside account {account.pk}"):
        account.refresh_from_db()
        if not source or account.asked_at != asked_at:
            return False
        try:
            person = source.ask(account.subject, account.ticket)
        except Revoked:
            accounts.end_sessions(account)
            person = None
        finally:
            OutsideAccount.objects.filter(pk=account.pk).update(asked_at=timezone.now())
        if not person and timezone.now() - account.confirmed_at > _longest_absence():
            person = Person(account.subject)
        return accounts.follow(account, person) if person else False


def _longest_absence() -> timedelta:
    """Only a provider leaves it open whether someone has left; a directory says so."""
    return timedelta(settings.OIDC.absence_days) if settings.OIDC else timedelta.max
