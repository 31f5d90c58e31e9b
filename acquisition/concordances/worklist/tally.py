"""Counts the values that a list is matched against."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from django.db.models import Count, F, Func, JSONField, QuerySet, TextField
from django.db.models.functions import Left
from stdnum import isbn

from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance
from harvest.models import Title

Kind = Concordance.Kind
_LONGEST_PREFIX = 11
_NO_EVIDENCE = ("XA-DE", "ZZ")  # Somewhere in Germany, and unknown.
VALUES: dict[str, Func] = {
    Kind.PLACE: Func(F("places"), function="unnest", output_field=TextField()),
    Kind.PUBLISHER: Func(F("publishers"), function="unnest", output_field=TextField()),
    Kind.ISBN_PREFIX: Left("isbns__0", _LONGEST_PREFIX),
    Kind.BODY: Func(F("bodies"), function="jsonb_array_elements", output_field=JSONField()),
    Kind.SUBJECT_GROUP: Func(F("subject_groups"), function="unnest", output_field=TextField()),
}


@dataclass
class Tally:
    """All spellings of one value, and what the titles that have it say of their origin."""

    spellings: Counter[str] = field(default_factory=Counter)
    states: Counter[str] = field(default_factory=Counter)
    places: Counter[str] = field(default_factory=Counter)
    gnd_id: str = ""

    @property
    def value(self) -> str:
        return self.spellings.most_common(1)[0][0]

    @property
    def count(self) -> int:
        return self.spellings.total()


def tally(concordance: Concordance, titles: QuerySet[Title]) -> list[Tally]:
    """The most frequent first."""
    key_of = cache(lambda value: entry_key(concordance.kind, value))
    tallies: dict[str, Tally] = {}
    for value, gnd_id, states, place, count in _groups(concordance, titles):
        if not (key := key_of(value)):
            continue
        each = tallies.get(key) or tallies.setdefault(key, Tally())
        each.spellings[value] += count
        each.gnd_id = each.gnd_id or gnd_id
        if codes := sorted(code for code in states if code not in _NO_EVIDENCE):
            each.states[" ".join(codes)] += count  # A title from two states proves neither.
            each.places[place or ""] += count
    return sorted(tallies.values(), key=lambda each: (-each.count, each.value))


def _groups(concordance: Concordance, titles: QuerySet[Title]) -> Iterator[tuple[Any, ...]]:
    if concordance.kind not in VALUES:
        unclear = concordance.lookups.filter(documents__editions__case__state="unclear")
        for wordings in unclear.values_list("documents__wordings", flat=True):
            yield from ((wording, "", [], "", 1) for wording in wordings[:1])
        return
    prefix_of = cache(_prefix)
    columns = titles.annotate(value=VALUES[concordance.kind]).values_list(
        "value", "states", "places__0"
    )
    for value, states, place, count in columns.annotate(Count("pk")).order_by():
        if isinstance(value, dict):
            yield value["name"], value["gnd"], states, place, count
        elif value:
            is_prefix = concordance.kind == Kind.ISBN_PREFIX
            yield prefix_of(value) if is_prefix else value, "", states, place, count


def _prefix(start: str) -> str:
    """The publisher's part of an ISBN that starts so, if its range is assigned."""
    ean, group, publisher, *_rest = isbn.split(start.ljust(13, "0"))
    return f"{ean}-{group}-{publisher}" if publisher else ""
