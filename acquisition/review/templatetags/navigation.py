"""The main menu. A page is in it for those whom its view lets in."""

from functools import cache
from typing import Any, NamedTuple

from django import template
from django.http import HttpRequest
from django.urls import resolve, reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from jobs.roles import Role, has_role

register = template.Library()

MENU: list[tuple[StrOrPromise, dict[str, StrOrPromise]]] = [
    (
        "",
        {"review:desk": _("Desk"), "review:claims": _("Claims"), "review:titles": _("All titles")},
    ),
    (
        _("Mail"),
        {
            "dispatch:send": _("Send to teams"),
            "dispatch:outbox": _("Outbox"),
            "dispatch:publishers": _("Publishers"),
        },
    ),
    (
        _("Rules and lists"),
        {
            "routing:rules": _("Rules"),
            "concordances:worklist": _("Worklist"),
            "admin:concordances_concordance_changelist": _("Concordances"),
            "register:parties": _("Register"),
            "ranking:orders": _("Past orders"),
            "reports:audits": _("Audits"),
            "starter:corrections": _("Corrections"),
        },
    ),
    (
        _("Operation"),
        {
            "reports:overview": _("Reports"),
            "harvest:calendar": _("Harvest"),
            "checks:start": _("Holdings"),
            "jobs:runs": _("Runs"),
            "starter:questions": _("Set-up"),
        },
    ),
    ("", {"admin:index": _("Settings")}),
]


class Entry(NamedTuple):
    label: StrOrPromise
    url: str
    is_current: bool


@register.simple_tag
def main_menu(request: HttpRequest) -> list[tuple[StrOrPromise, list[Entry], bool]]:
    """Groups with their label, entries and whether they hold the current page."""
    pages = {name: _page(name) for _label, names in MENU for name in names}
    urls = {name: url for name, (url, roles) in pages.items() if has_role(request.user, *roles)}
    current = max(
        (url for url in urls.values() if request.path.startswith(url)), key=len, default=""
    )
    menu = []
    for label, names in MENU:
        entries = [Entry(names[n], urls[n], urls[n] == current) for n in names if n in urls]
        if entries:
            is_current = any(entry.is_current for entry in entries)
            menu.append((label if len(entries) > 1 else "", entries, is_current))
    return menu


@cache
def _page(name: str) -> tuple[str, Any]:
    """The admin's views name no roles. List keepers may open those in the menu."""
    url = reverse(name)
    return url, getattr(resolve(url).func, "roles", [Role.LIST_KEEPER])
