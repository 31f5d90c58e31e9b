"""Writes queries. A malformed one can give a plain 0, so every term is quoted and escaped."""

import re
from collections.abc import Iterable

from stdnum import isbn

from holdings.matching.description import Description
from holdings.matching.words import STOP_WORDS

MOST_WORDS = 4
DISTINCTIVE_WORDS = 3
_SPECIAL = re.compile(r'(["\\*?^])')
_WORD = re.compile(r"[^\W_]+")
# Some servers hand the words to a system that takes these for operators, quoted or not.
_OPERATORS = {"and", "or", "not", "prox", "und", "oder", "nicht", "sortby", "all", "any", "adj"}


def clause(index: str, term: str) -> str:
    escaped = _SPECIAL.sub(r"\\\1", term)
    return f'{index}="{escaped}"'


def number_query(index: str, scheme: str, numbers: Iterable[str]) -> str:
    terms = (term for number in numbers for term in _spellings(scheme, number))
    return " or ".join(clause(index, term) for term in terms)


def title_queries(wanted: Description, title_index: str, creator_index: str) -> list[str]:
    """From broad to narrow. The next one is for when the one before finds too much.

    A distinctive title goes first without its creator, whom a catalogue may enter otherwise.
    """
    main = _search_words(wanted.title or wanted.part_name or wanted.host)
    if not main:
        return []
    clauses = [clause(title_index, word) for word in main]
    steps = [list(clauses)]
    if creator_index and (name := _creator_words(wanted)):
        clauses += [clause(creator_index, word) for word in name]
        is_person = bool(wanted.people)
        is_vague = is_person and len(main) < DISTINCTIVE_WORDS
        steps = [list(clauses)] if is_vague else [*steps, list(clauses)]
    if more := [w for w in _search_words(f"{wanted.subtitle} {wanted.part_name}") if w not in main]:
        steps.append(clauses + [clause(title_index, word) for word in more])
    return [" and ".join(step) for step in steps]


def _spellings(scheme: str, number: str) -> list[str]:
    if scheme == "isbn" and number.startswith("978"):
        return [number, isbn.to_isbn10(number)]
    return [number]


def _creator_words(wanted: Description) -> list[str]:
    names = [name.split(",")[0] for name in wanted.people] or wanted.bodies
    return _search_words(names[0])[:1] if names else []


def _search_words(text: str) -> list[str]:
    """The longest words, and if possible none that catalogues split or drop in their own way."""
    words = _WORD.findall(text)
    for choice in (_plain_words(text), _plain_words(text.replace("-", " ")), words):
        telling = [w for w in choice if len(w) > 2 and w.lower() not in STOP_WORDS | _OPERATORS]
        if telling:
            words = telling
            break
    return sorted(dict.fromkeys(words), key=len, reverse=True)[:MOST_WORDS]


def _plain_words(text: str) -> list[str]:
    return [word for part in text.split() if (word := part.strip('.,:;!?()[]"„“»«')).isalpha()]
