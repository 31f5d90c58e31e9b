"""Makes outside accounts follow their source.

An account is found by the source's own id only, so a matching name or address takes nothing over.
"""

import re
from itertools import count

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.review.handover import follow_responsibilities
from acquisition.review.people import set_roles
from jobs import locks
from jobs.errors import Problem
from sichtung.signin import log
from sichtung.signin.models import OutsideAccount
from sichtung.signin.person import Person


def admit(source: str, person: Person, request: HttpRequest | None) -> User:
    """The account of someone who has just proved who they are. Raises `Problem` if refused."""
    with locks.lock("outside accounts"), transaction.atomic():
        account = OutsideAccount.objects.filter(source=source, subject=person.subject).first()
        if not account and person.roles:
            user = User.objects.create_user(_free_name(person.name))
            account = OutsideAccount.objects.create(
                user=user, source=source, subject=person.subject
            )
        if account:
            follow(account, person)
    if account and account.user.is_active:
        return account.user
    reason = "switched off" if person.roles else f"{_plain(person.name)} is in no group"
    log.record(log.Kind.REFUSED, account.user if account else None, request, reason, source)
    raise Problem(_("Your account has no access to Sichtung. Please ask your IT."))


@transaction.atomic
def follow(account: OutsideAccount, person: Person) -> bool:
    """Without a role the account is closed. Returns whether its access has changed."""
    user = account.user = User.objects.select_for_update(no_key=True).get(pk=account.user_id)
    before = log.stored_access(user)
    if not person.roles:
        account.closed |= user.is_active  # What an admin has switched off never opens by itself.
        user.is_active = False
        user.set_unusable_password()
    else:
        user.is_active |= account.closed
        account.closed = False
        user.first_name = _plain(person.first_name) or user.first_name
        user.last_name = _plain(person.last_name) or user.last_name
        user.email = _address(person.email) or user.email
    user.save()
    set_roles(user, sorted(person.roles))
    account.ticket = person.ticket if person.roles else ""
    account.confirmed_at = account.asked_at = timezone.now()
    account.save()
    if has_changed := log.record_roles(user, before, account.source):
        follow_responsibilities()
    return has_changed


@transaction.atomic
def end_sessions(account: OutsideAccount) -> None:
    account.user.set_unusable_password()  # It is random, and each session holds a hash of it.
    account.user.save(update_fields=["password"])
    account.ticket = ""
    account.save(update_fields=["ticket"])
    log.record(log.Kind.SIGNED_OUT, account.user, by=account.source)


def _free_name(wanted: str) -> str:
    stem = re.sub(r"[^\w.@+-]+", "-", User.normalize_username(wanted))[:140].strip("-") or "user"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(name for name in names if not User.objects.filter(username__iexact=name).exists())


def _plain(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:150]


def _address(text: str) -> str:
    try:
        validate_email(text)
    except ValidationError:
        return ""
    return text if len(text) <= 254 else ""
