"""Entries that are not stored yet."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from acquisition.concordances.keys import entry_key


@dataclass(frozen=True)
class Draft:
    """A field that is None was not stated, so a stored entry keeps what it has."""

    value: str
    targets: list[str] | None = None
    ignore: bool | None = None
    gnd_id: str | None = None
    origin: str | None = None

    def stated(self) -> dict[str, Any]:
        # `vars` would leave a dictionary behind in each of a large list's drafts.
        values = ((name, getattr(self, name)) for name in self.__dataclass_fields__)
        return {name: value for name, value in values if value is not None}


def split_targets(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, re.split(r"[|;]", text)))))


def merged(kind: str, drafts: Iterable[Draft]) -> dict[str, Draft]:
    """By key. A value that comes several times maps to all of its targets."""
    by_key: dict[str, Draft] = {}
    for draft in drafts:
        key = entry_key(kind, draft.value)
        by_key[key] = _united(by_key[key], draft) if key in by_key else draft
    return by_key


def _united(first: Draft, second: Draft) -> Draft:
    targets = list(dict.fromkeys([*(first.targets or []), *(second.targets or [])]))
    return replace(
        first,
        targets=targets or first.targets,
        ignore=first.ignore or second.ignore,
        gnd_id=first.gnd_id or second.gnd_id,
    )
