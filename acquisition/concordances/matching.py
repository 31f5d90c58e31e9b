"""Finds the entries that values match. `acquisition.query.membership` asks the same in SQL."""

from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Q

from acquisition.concordances.keys import value_chains
from acquisition.concordances.models import Concordance, Entry
from harvest.marc.names import DOUBT, GND


class Match(NamedTuple):
    value: str
    entry: Entry  # It may say "ignore".
    partial: bool  # Only a part of the name matched, which proves nothing.


def lookup(concordance: Concordance, value: str) -> Entry | None:
    return lookup_many(concordance, [value]).get(value)


def lookup_many(concordance: Concordance, values: Iterable[str]) -> dict[str, Entry]:
    """The best entry for each value that has one."""
    found = find_matches(concordance, values).items()
    return {value: min(ms, key=lambda match: match.partial).entry for value, ms in found if ms}


def find_matches(concordance: Concordance, values: Iterable[str]) -> dict[str, list[Match]]:
    """A value can match several entries, as "Berlin/München" does."""
    chains = {value: value_chains(concordance.kind, value) for value in set(values)}
    keys = {key.lstrip(DOUBT) for each in chains.values() for chain in each for key in chain}
    entries = _entries(concordance, keys)
    return {value: _first_of_each(value, each, entries) for value, each in chains.items()}


def _first_of_each(value: str, chains: list[list[str]], entries: dict[str, Entry]) -> list[Match]:
    firsts = (next((key for key in chain if key.lstrip(DOUBT) in entries), "") for chain in chains)
    keys = dict.fromkeys(filter(None, firsts))
    return [Match(value, entries[key.lstrip(DOUBT)], key.startswith(DOUBT)) for key in keys]


def _entries(concordance: Concordance, keys: set[str]) -> dict[str, Entry]:
    ids = [key.removeprefix(GND) for key in keys if key.startswith(GND)]
    # Of a body's several names, the oldest entry speaks for its id.
    found = list(concordance.entries.filter(Q(key__in=keys) | Q(gnd_id__in=ids)).order_by("-id"))
    return {e.key: e for e in found} | {GND + e.gnd_id: e for e in found if e.gnd_id}
