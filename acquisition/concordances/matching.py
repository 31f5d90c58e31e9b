"""Finds the entries that values match. `acquisition.query.membership` asks the same in SQL."""

from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Q
from django.db.models.expressions import RawSQL

from acquisition.concordances.keys import value_chains
from acquisition.concordances.models import Concordance, Entry
from harvest.marc.names import DOUBT, GND


class Match(NamedTuple):
    value: str
    entry: Entry  # It may say "ignore".
    partial: bool  # Only a part of the name matched, which proves nothing.
    outranked: list[Entry]  # Less exact entries: "Rosenheim", where "in Bayern" matched.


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
    matches: dict[str, Match] = {}
    for chain in chains:
        if keys := [key for key in chain if key.lstrip(DOUBT) in entries]:
            entry, *outranked = (entries[key.lstrip(DOUBT)] for key in keys)
            matches.setdefault(keys[0], Match(value, entry, keys[0].startswith(DOUBT), outranked))
    return list(matches.values())


def _entries(concordance: Concordance, keys: set[str]) -> dict[str, Entry]:
    ids = [key.removeprefix(GND) for key in keys if key.startswith(GND)]
    # One long parameter is much faster than many thousand short ones.
    asked = RawSQL("SELECT unnest(string_to_array(%s, '|'))", ["|".join(keys)])
    # Of a body's several names, the oldest entry speaks for its id.
    found = list(concordance.entries.filter(Q(key__in=asked) | Q(gnd_id__in=ids)).order_by("-id"))
    return {e.key: e for e in found} | {GND + e.gnd_id: e for e in found if e.gnd_id}
