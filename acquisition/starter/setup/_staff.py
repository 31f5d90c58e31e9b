"""Members of staff from a table: all of them, or none."""

import re
import secrets
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.concordances.keys import entry_key
from acquisition.display import SUBJECT_GROUPS
from acquisition.review.people import roles_of, set_roles
from acquisition.staff.people import profile_of
from harvest.marc.text import fold
from harvest.tables import read_table
from jobs.errors import Problem
from jobs.roles import Role

_HEADINGS = {
    "username": "user ?name|user|login|account|benutzer(name)?|kennung|konto",
    "first_name": "first ?name|given name|vorname",
    "last_name": "last ?name|surname|nachname|familienname",
    "name": "(full )?name|person",
    "email": "(e ?)?mail( ?add?resse?)?",
    "roles": "roles?|rollen?|funktion",
    "groups": "subjects?( groups?)?|(dnb )?sachgruppen?|faecher",
}
_ROLE_WORDS = {
    Role.LIBRARIAN: "fachref.*",
    Role.CLAIMS: "pflicht.*|amtliche.*",
    Role.LIST_KEEPER: "listen.*",
    Role.ADMIN: "admin.*",
}


class Outcome(NamedTuple):
    added: int
    updated: int
    unread: list[str]  # The headings of the columns that were not used.


@transaction.atomic
def import_staff(data: bytes) -> Outcome:
    """An existing account keeps its roles and gains the table's. Raises `Problem`."""
    rows = iter(read_table(data))
    heading = next(
        (row for row in rows if {"username", "email"} & {*map(_column, row.cells)}), None
    )
    if heading is None:
        raise Problem(_("The table needs a column “User name” or “E-mail”."))
    columns = {name: n for n, cell in enumerate(heading.cells) if (name := _column(cell))}
    password = make_password(secrets.token_urlsafe())  # Nobody knows it, but it can be reset.
    before, seen = User.objects.count(), set()
    for row in rows:
        try:
            user = _store({name: row.cell(columns.get(name)) for name in _HEADINGS}, password)
            if user in seen:
                raise ValidationError(_("“%(name)s” stands twice in the table.") % {"name": user})
        except ValidationError as error:
            message = _("Nobody was added. Row %(row)d: %(cause)s")
            raise Problem(message % {"row": row.number, "cause": error.messages[0]}) from error
        seen.add(user)
    added = User.objects.count() - before
    return Outcome(added, len(seen) - added, [c for c in heading.cells if c and not _column(c)])


def _column(heading: str) -> str | None:
    return next((name for name, p in _HEADINGS.items() if re.fullmatch(p, fold(heading))), None)


def _store(cells: dict[str, str], password: str) -> User:
    username = cells["username"] or cells["email"].lower()
    if not username:
        raise ValidationError(_("It has neither a user name nor an e-mail address."))
    if "\ufffd" in "".join(cells.values()):
        raise ValidationError(_("It has lost a letter; save the table as UTF-8."))
    user = User.objects.filter(username__iexact=username).first()
    user = user or User(username=username, password=password)
    first, last = _names(cells)
    user.first_name, user.last_name = first or user.first_name, last or user.last_name
    user.email = cells["email"] or user.email
    user.full_clean()
    user.save()
    groups = list(
        map(_group, re.findall(r"\d+(?:\.\d+|,\d\b(?![\d.]))?|[^\s,;|/]+", cells["groups"]))
    )
    roles = [_role(word) for word in re.split(r"[,;|/+]", cells["roles"]) if word.strip()]
    set_roles(user, [*roles_of(user), *roles, *[Role.LIBRARIAN] * bool(groups)])
    if not roles_of(user):
        raise ValidationError(_("It has neither a role nor subject groups."))
    if groups:
        profile = profile_of(user)
        profile.subject_groups = list(dict.fromkeys(groups))
        profile.save()
    return user


def _names(cells: dict[str, str]) -> tuple[str, str]:
    if cells["first_name"] or cells["last_name"]:
        return cells["first_name"], cells["last_name"] or cells["name"]
    last, comma, first = cells["name"].partition(",")
    if not comma:
        first, _space, last = cells["name"].rpartition(" ")
    return first.strip(), last.strip()


def _group(text: str) -> str:
    if (code := entry_key("subject_group", text)) not in SUBJECT_GROUPS:
        raise ValidationError(_("“%(text)s” is not a subject group.") % {"text": text})
    return code


def _role(text: str) -> Role:
    for role in Role:
        names = {fold(role.value)}
        for code, _name in settings.LANGUAGES:
            with translation.override(code):
                names.add(fold(str(role.label)))
        if fold(text) in names or re.fullmatch(_ROLE_WORDS[role], fold(text)):
            return role
    message = _("“%(text)s” is not a role; choose from %(roles)s.")
    raise ValidationError(
        message % {"text": text.strip(), "roles": ", ".join(map(str, Role.labels))}
    )
