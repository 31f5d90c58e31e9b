"""Words and numbers in German and English descriptions."""

import re
from functools import lru_cache

from rapidfuzz import fuzz

from harvest.marc.text import fold


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


STOP_WORDS = word_set(
    """a an the of in on at to for from by with and or as its into etc
    der die das des dem den ein eine einer eines einem einen und oder im am an auf aus bei für fuer
    mit nach von vom zu zum zur über ueber unter als ist sich wie was bis durch le la les de du et
    """
)
_GERMAN = "erst zweit dritt viert fuenft sechst siebt acht neunt zehnt elft zwoelft"
_ENGLISH = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_CARDINALS = "eins zwei drei vier fuenf sechs sieben acht neun zehn"
_ENGLISH_CARDINALS = "one two three four five six seven eight nine ten"
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_NUMBERS = {
    word + ending: str(number)
    for words, endings in (
        (_GERMAN, ("e", "er", "es", "en")),
        (_ENGLISH, ("",)),
        (_CARDINALS, ("",)),
        (_ENGLISH_CARDINALS, ("",)),
        (_ROMAN, ("",)),
    )
    for number, word in enumerate(words.split(), 1)
    for ending in endings
}
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|d|e|te|ter|ere)")
_RUN = re.compile(r"\d+|\D+")


def words(text: str) -> list[str]:
    """Folded and without stop words. Numbers become digits: "Zweiter Teil" gives 2, teil."""
    return list(_words(text))


def numbers(text: str) -> list[str]:
    return [word for word in words(text) if word.isdigit()]


def unmatched(these: list[str], those: list[str], near: int = 83) -> list[str]:
    """The words that the other side has in no spelling: misspelt, shortened or run together."""
    known, joined = set(those), "".join(those)
    if known.issuperset(these):
        return []
    return [
        word
        for word, pairs in zip(these, _neighbours(these), strict=True)
        if word not in known and not _is_among(word, pairs, known, joined, near)
    ]


@lru_cache(maxsize=2000)  # A comparison asks for the same few texts again and again.
def _words(text: str) -> list[str]:
    folded = fold(text.replace("'", "").replace("’", "")).split()
    found = [part for word in folded for part in _parts(word)]
    return [word for word in found if word not in STOP_WORDS] or found


def _parts(word: str) -> list[str]:
    if word.isalpha():
        return [_NUMBERS.get(word, word)]
    if ordinal := _ORDINAL.fullmatch(word):
        return [ordinal[1]]
    return [part.lstrip("0") or "0" for part in _RUN.findall(word)]


def _neighbours(these: list[str]) -> list[set[str]]:
    padded = ["", *these, ""]
    return [{padded[i] + word, word + padded[i + 2]} for i, word in enumerate(these)]


def _is_among(word: str, pairs: set[str], known: set[str], joined: str, near: int) -> bool:
    if word.isdigit():
        return False
    if pairs & known or any(
        word.startswith(start) and word[len(start) :] in known and word in joined for start in known
    ):
        return True
    return len(word) > 3 and any(
        # Words that start differently are seldom misspelt: organisch and anorganisch.
        other[:2] == word[:2] and fuzz.ratio(word, other, score_cutoff=near)
        for other in known
    )
