"""LDAP and Active Directory through python-ldap: find the person, bind as them, ask each group."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import ldap
from django.conf import settings
from django.utils.translation import gettext as _
from ldap.filter import escape_filter_chars

from sichtung.signin.person import Person, Unavailable
from sichtung.signin.variables import Directory

_SECONDS = 5
Entry = tuple[str, dict[str, list[bytes]]]


def check() -> str:
    with _connected() as connection:
        _find(connection, "(!(objectClass=*))")  # Tries the base and the filter, and finds nobody.
        _roles(connection, _directory().base, "nobody")
    return "answers"


def authenticate(name: str, password: str) -> Person | None:
    # A bind without a password succeeds, as an anonymous one.
    if not name or not password:
        return None
    attribute = _directory().name_attribute
    with _connected() as connection:
        entry = _find(connection, f"({attribute}={escape_filter_chars(name)})")
        # A server also matches spellings that the lock-out would count as other names.
        if not entry or name.casefold() not in map(str.casefold, _texts(entry, attribute)):
            return None
        person = _person(connection, entry)
        try:
            connection.simple_bind_s(entry[0], password)
        except (ldap.INVALID_CREDENTIALS, ldap.INAPPROPRIATE_AUTH, ldap.UNWILLING_TO_PERFORM):
            return None
        return person


def ask(subject: str, ticket: str) -> Person:
    """Someone who is no longer found has no roles."""
    escaped = "".join(f"\\{byte:02x}" for byte in bytes.fromhex(subject))
    with _connected() as connection:
        if entry := _find(connection, f"({_directory().id_attribute}={escaped})"):
            return _person(connection, entry)
        _roles(
            connection, _directory().base, "nobody"
        )  # Fails if Sichtung has lost the right to read.
        return Person(subject)


@contextmanager
def _connected() -> Iterator[Any]:
    directory, connection = _directory(), None
    try:
        connection = ldap.initialize(directory.url.replace("ldap+tls://", "ldap://"))
        connection.timeout = _SECONDS
        connection.set_option(ldap.OPT_NETWORK_TIMEOUT, _SECONDS)
        connection.set_option(ldap.OPT_TIMEOUT, _SECONDS)
        connection.set_option(ldap.OPT_REFERRALS, 0)
        # Without this, a server that accepts and then stays silent blocks the TLS handshake.
        connection.set_option(ldap.OPT_CONNECT_ASYNC, ldap.OPT_ON)
        if not directory.url.startswith("ldap://"):
            _demand_certificate(connection, directory.ca_file)
        if directory.url.startswith("ldap+tls://"):
            connection.start_tls_s()
        connection.simple_bind_s(directory.bind_dn, directory.bind_password)
        yield connection
    except (ldap.LDAPError, ValueError) as error:
        sentence = _("The directory gave no usable answer: %(reason)s")
        sentence %= {"reason": _reason(error)}
        if isinstance(error, ldap.CONNECT_ERROR | ldap.SERVER_DOWN):  # libldap does not say which.
            sentence += ". " + _("It is unreachable, or its certificate is not trusted.")
        raise Unavailable(sentence) from error
    finally:
        if connection:
            with suppress(ldap.LDAPError):
                connection.unbind_s()


def _demand_certificate(connection: Any, ca_file: str) -> None:
    connection.set_option(ldap.OPT_X_TLS_REQUIRE_CERT, ldap.OPT_X_TLS_DEMAND)
    # A connection's own TLS context does not inherit the system's authorities.
    if ca_file := ca_file or ldap.get_option(ldap.OPT_X_TLS_CACERTFILE) or _system_ca_file():
        connection.set_option(ldap.OPT_X_TLS_CACERTFILE, ca_file)
    connection.set_option(ldap.OPT_X_TLS_NEWCTX, 0)


def _system_ca_file() -> str:
    return ssl.get_default_verify_paths().cafile or ""


def _find(connection: Any, condition: str) -> Entry | None:
    directory = _directory()
    wanted = [directory.id_attribute, directory.name_attribute, "givenName", "sn", "mail"]
    query = f"(&{directory.filter}{condition})"
    found = _search(connection, directory.base, ldap.SCOPE_SUBTREE, query, wanted)
    if len(found) > 1:
        raise ValueError(f"several entries match {condition}")
    return found[0] if found else None


def _person(connection: Any, entry: Entry) -> Person:
    directory = _directory()
    if not (ids := entry[1].get(directory.id_attribute.lower())):
        raise ValueError(f"{entry[0]} has no readable {directory.id_attribute}")
    name, first_name, last_name, email = (
        next(iter(_texts(entry, attribute)), "")
        for attribute in (directory.name_attribute, "givenName", "sn", "mail")
    )
    roles = _roles(connection, entry[0], name)
    return Person(ids[0].hex(), name, roles, first_name, last_name, email)


def _roles(connection: Any, dn: str, name: str) -> frozenset[str]:
    query = _directory().membership.format(
        dn=escape_filter_chars(dn), name=escape_filter_chars(name)
    )
    return frozenset(
        role
        for role, group in _directory().groups
        if _search(connection, group, ldap.SCOPE_BASE, query, ["1.1"])
    )


def _search(connection: Any, base: str, scope: int, query: str, wanted: list[str]) -> list[Entry]:
    try:
        found = connection.search_s(base, scope, query, wanted)
    except ldap.NO_SUCH_OBJECT as error:
        raise ValueError(f"{base} does not exist, or may not be read") from error
    # Active Directory adds referrals, which have no DN.
    return [(dn, {key.lower(): row[key] for key in row}) for dn, row in found if dn]


def _texts(entry: Entry, attribute: str) -> list[str]:
    return [value.decode(errors="replace") for value in entry[1].get(attribute.lower(), [])]


def _reason(error: Exception) -> str:
    if error.args and isinstance(details := error.args[0], dict):
        return ", ".join(str(details[key]) for key in ("desc", "info") if details.get(key))
    return str(error) or type(error).__name__


def _directory() -> Directory:
    assert settings.LDAP
    return settings.LDAP
