"""Suggests parties that may be one. Only names whose words start alike are compared."""

import re
from collections import defaultdict
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import DamerauLevenshtein

from acquisition.concordances.keys import entry_key
from acquisition.register.models import Party, Spelling

_FILLERS = {
    *("der", "die", "das", "des", "den", "the", "fur", "fuer", "f", "zur", "zum", "an", "am", "in"),
    *("im", "of", "von", "verein", "stadt", "gemeinde", "landeshauptstadt", "landes", "dr"),
}
_PART = re.compile(r"[,:(]| c/ ?o | - ")
_LONGEST_ACRONYM = 5
_CROWDED = 200


class _Form(NamedTuple):
    words: tuple[str, ...]
    shortened: frozenset[str]  # The words that end in a full stop.
    is_whole: bool


def duplicates(of: Party | None = None) -> list[tuple[Party, Party]]:
    """Pairs that nobody has told apart yet, by name. With `of`, that party comes first."""
    buckets: dict[tuple[str, ...], list[tuple[int, _Form]]] = defaultdict(list)
    for pk, name in Spelling.objects.values_list("party", "value"):
        for form in _forms(name):
            buckets[tuple(word[:3] for word in form.words)].append((pk, form))
    pairs = {
        (min(pk, other), max(pk, other))
        for bucket in buckets.values()
        if not of or any(pk == of.pk for pk, _form in bucket)
        for (pk, form), (other, its) in combinations(bucket[:_CROWDED], 2)
        if pk != other and (not of or of.pk in (pk, other)) and _alike(form, its)
    }
    pairs -= set(Party.distinct_from.through.objects.values_list("from_party", "to_party"))
    parties = Party.objects.in_bulk({pk for pair in pairs for pk in pair})
    found = [sorted((parties[a], parties[b]), key=lambda p: p != of) for a, b in pairs]
    return sorted(((a, b) for a, b in found), key=lambda pair: (pair[0].name, pair[1].name))


@lru_cache(maxsize=50_000)
def _forms(name: str) -> list[_Form]:
    """The whole name, and the name without its acronym, department or agent."""
    first, *rest = _PART.split(name)
    main = rest[0] if rest and len(first.strip()) <= _LONGEST_ACRONYM else first
    stops = re.findall(r"(\w+)\.(?:[ ,)-]|$)", name)
    shortened = frozenset(entry_key("publisher", word) for word in stops)
    forms = [_Form(_words(main), shortened, False)] if rest else []
    return [form for form in [_Form(_words(name), shortened, True), *forms] if form.words]


def _words(name: str) -> tuple[str, ...]:
    return tuple(sorted(set(entry_key("publisher", name).split()) - _FILLERS))


def _alike(one: _Form, other: _Form) -> bool:
    def same(a: str, b: str) -> bool:
        if (a in one.shortened and b.startswith(a)) or (b in other.shortened and a.startswith(b)):
            return True
        slips = 0 if min(len(a), len(b)) < 8 else 1 + (len(a) > 15)
        return DamerauLevenshtein.distance(a, b) <= slips

    return (one.is_whole or other.is_whole) and all(map(same, one.words, other.words))
