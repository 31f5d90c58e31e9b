"""Turns the variables for signing in into settings, or says what is wrong with them."""

import os
import re
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

from jobs.errors import Problem
from sichtung.offline import is_loopback

_YEAR = 365 * 24 * 3600
_ROLES = ("librarian", "claims", "list_keeper", "admin")  # Settings cannot import `jobs.roles`.
_SCHEMAS = {
    "openldap": (
        "uid",
        "entryUUID",
        "(objectClass=person)",
        "(|(member={dn})(uniqueMember={dn})(memberUid={name}))",
    ),
    "ad": (
        "sAMAccountName",
        "objectGUID",
        "(objectCategory=person)(!(userAccountControl:1.2.840.113556.1.4.803:=2))",  # Enabled.
        "(member:1.2.840.113556.1.4.1941:={dn})",  # Also through nested groups.
    ),
}
Groups = tuple[tuple[str, str], ...]  # Pairs of a role and a group that has it.


@dataclass(frozen=True)
class Provider:
    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
    name: str
    scopes: str
    groups_claim: str
    groups: Groups
    absence_days: int


@dataclass(frozen=True)
class Directory:
    url: str
    ca_file: str
    bind_dn: str
    bind_password: str = field(repr=False)
    base: str
    filter: str
    name_attribute: str
    id_attribute: str
    membership: str
    groups: Groups


def provider() -> Provider | None:
    if not (issuer := _text("SICHTUNG_OIDC_ISSUER")):
        return None
    scheme, host = _scheme_and_host(issuer)
    if not host or not (scheme == "https" or (scheme == "http" and is_loopback(host))):
        raise Problem("SICHTUNG_OIDC_ISSUER must look like https://login.university.example.")
    scopes = _text("SICHTUNG_OIDC_SCOPES", "profile email").split()
    return Provider(
        issuer=issuer,
        client_id=_required("SICHTUNG_OIDC_CLIENT_ID"),
        client_secret=_required("SICHTUNG_OIDC_CLIENT_SECRET"),
        name=_text("SICHTUNG_OIDC_NAME", host),
        scopes=" ".join(dict.fromkeys(["openid", *scopes])),
        groups_claim=_text("SICHTUNG_OIDC_GROUPS_CLAIM", "groups"),
        groups=_groups("SICHTUNG_OIDC"),
        absence_days=_number("SICHTUNG_OIDC_ABSENCE_DAYS", 30, 1, 3650),
    )


def directory(offline: bool) -> Directory | None:
    if not (url := _text("SICHTUNG_LDAP_URL")):
        return None
    _check_directory_url(url, offline)
    if not (schema := _SCHEMAS.get(_text("SICHTUNG_LDAP_KIND", "openldap").lower())):
        raise Problem(f"SICHTUNG_LDAP_KIND must be one of: {', '.join(_SCHEMAS)}.")
    name_attribute, id_attribute, people, membership = schema
    narrower, bind_dn = _text("SICHTUNG_LDAP_FILTER"), _text("SICHTUNG_LDAP_BIND_DN")
    if narrower and narrower[0] + narrower[-1] != "()":
        raise Problem("SICHTUNG_LDAP_FILTER must be in brackets, such as (employeeType=staff).")
    if (ca_file := _text("SICHTUNG_LDAP_CA_FILE")) and not Path(ca_file).is_file():
        raise Problem(f"SICHTUNG_LDAP_CA_FILE names {ca_file}, which is not a file.")
    if not find_spec("ldap"):
        raise Problem('SICHTUNG_LDAP_URL needs the LDAP extra: pip install ".[ldap]".')
    return Directory(
        url=url,
        ca_file=ca_file,
        bind_dn=bind_dn,
        bind_password=_required("SICHTUNG_LDAP_BIND_PASSWORD") if bind_dn else "",
        base=_required("SICHTUNG_LDAP_BASE"),
        filter=people + narrower,
        name_attribute=_text("SICHTUNG_LDAP_NAME_ATTRIBUTE", name_attribute),
        id_attribute=_text("SICHTUNG_LDAP_ID_ATTRIBUTE", id_attribute),
        membership=membership,
        groups=_groups("SICHTUNG_LDAP"),
    )


def login_seconds() -> int:
    return _number("SICHTUNG_LOGIN_HOURS", 14 * 24, 1, 365 * 24) * 3600


def hsts() -> tuple[int, bool, bool]:
    seconds = _number("SICHTUNG_HSTS_SECONDS", _YEAR, 0, 10 * _YEAR)
    return seconds, _switch("SICHTUNG_HSTS_SUBDOMAINS"), _switch("SICHTUNG_HSTS_PRELOAD")


def _check_directory_url(url: str, offline: bool) -> None:
    scheme, host = _scheme_and_host(url)
    if not re.fullmatch(r"(ldap|ldaps|ldap\+tls)://[^\s,/@]+/?", url) or not host:
        raise Problem("SICHTUNG_LDAP_URL must look like ldaps://host or ldap+tls://host:port.")
    if scheme == "ldap" and not is_loopback(host):
        raise Problem("SICHTUNG_LDAP_URL would send passwords in clear: use ldaps or ldap+tls.")
    # libldap opens its own sockets, which the offline guard does not see.
    if offline and not is_loopback(host):
        raise Problem(f"SICHTUNG_OFFLINE is set, and the directory {host} is not this machine.")


def _scheme_and_host(url: str) -> tuple[str, str]:
    try:
        parts = urlsplit(url)
        return parts.scheme, "" if parts.port == 0 else parts.hostname or ""
    except ValueError:
        return "", ""


def _groups(prefix: str) -> Groups:
    """Separated by semicolons, because a DN is full of commas."""
    groups = tuple(
        (role, group.strip())
        for role in _ROLES
        for group in _text(f"{prefix}_{role.upper()}").split(";")
        if group.strip()
    )
    if not groups:
        raise Problem(f"No group has a role: set {prefix}_LIBRARIAN, for example.")
    return groups


def _required(name: str) -> str:
    if not _text(name):
        raise Problem(f"{name} must be set as well.")
    return _text(name)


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
