"""Who owes a title: its publisher, or the body that issued it."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from django.utils.text import slugify
from django.utils.translation import gettext as _

from acquisition.concordances.keys import entry_key

_ISSUING_ROLES = {"isb", "edt", "pbl"}
_PLACEHOLDERS = ("nicht ermittelbar", "not identified", "[s.n.]", "wechselnde verlage")
_DEPARTMENT = re.compile(r"[,.] (?:Zentrale|Referat|(?:Haupt)?[Aa]bteilung|Pressestelle)\b.*")
_ACRONYM = re.compile(r" \((?:[a-zäöü]*[A-ZÄÖÜ]){2,}[a-zäöü]*\)$")


class Debtor(NamedTuple):
    key: str  # The same for all spellings of the name. Empty if the record names nobody.
    name: str


def debtor_of(publishers: list[str], bodies: list[dict[str, str]], prefer_body: bool) -> Debtor:
    issuing = [body["name"] for body in bodies if _ISSUING_ROLES & set(body["role"].split())]
    authors = [body["name"] for body in bodies if body["role"] in ("", "aut")]
    named = [name for name in publishers if not _is_placeholder(name)]
    ranked = issuing + authors + named if prefer_body else named + issuing + authors
    return _debtor(next(iter(ranked + [body["name"] for body in bodies]), ""))


def usual_names(debtors: Iterable[Debtor]) -> dict[str, str]:
    """The most frequent spelling for each key."""
    names = {"": _("No publisher named")}
    for debtor, _count in Counter(debtors).most_common():
        names.setdefault(debtor.key, debtor.name)
    return names


def _is_placeholder(name: str) -> bool:
    return any(words in name.lower() for words in _PLACEHOLDERS)


@lru_cache(maxsize=50_000)
def _debtor(name: str) -> Debtor:
    if name.startswith("[") and name.endswith("]"):  # Supplied by the cataloguer.
        name = name[1:-1]
    name = _without_jurisdiction(_DEPARTMENT.sub("", name))
    return Debtor(entry_key("publisher", _ACRONYM.sub("", name)) or name, name)


def _without_jurisdiction(name: str) -> str:
    """The heading "Hessen. Hessischer Landtag" and the imprint "Hessischer Landtag" are one body.

    "Bremen. Senat" stays, or the senates of all cities would be one.
    """
    jurisdiction, _stop, body = name.partition(". ")
    start = "bundes" if jurisdiction == "Deutschland" else slugify(jurisdiction)[:4]
    is_repeated = start and slugify(body).startswith(start)  # Other scripts have no slug.
    return body if len(jurisdiction) > 5 and is_repeated else name
