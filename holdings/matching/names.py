"""Compares the names of people, bodies, publishers, places and series."""

import re

from harvest.marc.text import fold
from holdings.matching.words import unmatched, word_set, words

_COMPANY = word_set(
    """verlag verl verlagsgesellschaft verlagsanstalt verlagshaus gmbh mbh ohg ug ag kg ev e 5 co
    company inc ltd limited press pub publ publisher publishers publishing publications books sons
    printed print printers bros brothers edition"""
)
_UNKNOWN = re.compile(r"not identified|nicht ermittelbar|^\W*s\. ?[ln]\b|^\W*n\. ?p\b", re.I)
_MOST_NAMES = 20
_NEAR = 94  # Stricter than for titles: Usingen is not Büsingen.


def share_a_person(left: list[str], right: list[str]) -> bool:
    return any(_is_same_person(a, b) for a in left[:_MOST_NAMES] for b in right[:_MOST_NAMES])


def is_named_in(person: str, text: str) -> bool:
    surname = _parts(person)[0]
    return bool(surname) and not unmatched(surname, words(text))


def grade(left: list[str], right: list[str]) -> str:
    """`same` if a name on one side is a name on the other, perhaps shortened."""
    ours, theirs = _telling_words(left), _telling_words(right)
    if not (ours and theirs):
        return ""
    if any(covers(a, b) or _is_acronym(a, b) or _is_acronym(b, a) for a in ours for b in theirs):
        return "same"
    flat, other = ([word for name in side for word in name] for side in (ours, theirs))
    return "similar" if max(_share(flat, other), _share(other, flat)) >= 0.5 else "different"


def covers(left: list[str], right: list[str]) -> bool:
    return _share(left, right) == 1 or _share(right, left) == 1


def _is_same_person(left: str, right: str) -> bool:
    (surname, given), (other_surname, other_given) = _parts(left), _parts(right)
    if not (surname and other_surname):
        return False
    if sorted(surname + given) == sorted(other_surname + other_given):
        return True
    initials = [{name[0] for name in side} for side in (given, other_given)]
    if all(initials) and initials[0].isdisjoint(initials[1]):
        return False
    return not (unmatched(surname, other_surname) and unmatched(other_surname, surname))


def _parts(name: str) -> tuple[list[str], list[str]]:
    surname, _, given = name.partition(",")
    return words(surname), fold(given).split()


def _telling_words(names: list[str]) -> list[list[str]]:
    known = (words(name) for name in names[:_MOST_NAMES] if not _UNKNOWN.search(name))
    return [kept for name in known if (kept := [word for word in name if word not in _COMPANY])]


def _is_acronym(short: list[str], name: list[str]) -> bool:
    return len(name) > 1 and "".join(short) == "".join(word[0] for word in name)


def _share(these: list[str], those: list[str]) -> float:
    """How many of these words the others have, if only abbreviated."""
    missing = [
        word
        for word in unmatched(these, those, _NEAR)
        if not any(_abbreviates(word, other) or _abbreviates(other, word) for other in those)
    ]
    return 1 - len(missing) / len(these)


def _abbreviates(short: str, word: str) -> bool:
    """Cut off (Univ.), or cut off but for the last letter (Dept., Govt.)."""
    if len(short) < 2 or short.isdigit():
        return False
    return word.startswith(short) or (word.startswith(short[:-1]) and word[-1] == short[-1] == "t")
