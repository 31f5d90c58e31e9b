"""How each kind of list normalises its entries, and the values that are looked up in it."""

import re
from collections.abc import Callable

from harvest.marc import names, places
from harvest.marc.names import Chains
from harvest.marc.text import fold

LONGEST_PHRASE = 30  # Words.


def _group_key(code: str) -> str:
    """A spreadsheet turns subject group 004 into 4, and 741.5 into 741,5."""
    main, point, rest = code.strip().upper().replace(",", ".").partition(".")
    return (main.zfill(3) if main.isdigit() else main) + point + rest


def _with_masks(value: str) -> str:
    words = (re.sub(r"[^*?]+", lambda piece: fold(piece[0]), word) for word in value.split())
    return " ".join(word for word in words if word.strip("*?"))


def _phrases(text: str) -> Chains:
    """Each run of whole words, the longest first."""
    words = fold(text).split()
    lengths = range(min(len(words), LONGEST_PHRASE), 0, -1)
    return [[" ".join(words[at : at + n]) for n in lengths for at in range(len(words) - n + 1)]]


_KINDS: dict[str, tuple[Callable[[str], str], Callable[[str], Chains]]] = {
    "place": (places.place_key, places.place_chains),
    "publisher": (names.publisher_key, names.publisher_chains),
    "body": (names.body_key, names.body_chains),
    "isbn_prefix": (names.isbn_key, names.isbn_chains),
    "subject_group": (_group_key, lambda code: [[_group_key(code)]]),
    "pattern": (_with_masks, _phrases),
    "text": (fold, _phrases),
}


def entry_key(kind: str, value: str) -> str:
    """The form in which a list's value is matched. Values with the same key are one entry."""
    return _KINDS[kind][0](value)


def value_chains(kind: str, value: str) -> Chains:
    """The keys that a title's value is looked up under; see `harvest.marc.names`."""
    return _KINDS[kind][1](value)
