"""Writes queries. A malformed one can give a plain 0, so every term is quoted and escaped."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from stdnum import isbn

from harvest.marc.text import fold
from holdings.matching.description import Description
from holdings.matching.words import STOP_WORDS

MOST_WORDS = 4
DISTINCTIVE_WORDS = 3
_SPECIAL = re.compile(r'(["\\*?^])')
_WORD = re.compile(r"[^\W_]+")
# Some servers hand the words to a system that takes these for operators, quoted or not.
_OPERATORS = {"and", "or", "not", "prox", "und", "oder", "nicht", "sortby", "all", "any", "adj"}


class Step(NamedTuple):
    query: str
    is_proof: bool  # A record of the title can be expected among its hits.


def clause(index: str, term: str) -> str:
    escaped = _SPECIAL.sub(r"\\\1", term)
    return f'{index}="{escaped}"'


def number_query(index: str, scheme: str, numbers: Iterable[str]) -> str:
    terms = (term for number in numbers for term in _spellings(scheme, number))
    return " or ".join(clause(index, term) for term in terms)


def without_suppressed(index: str, query: str) -> str:
    """Alma also finds the records that a library hides from its readers, and does not mark them."""
    return f"({query}) and alma.mms_tagSuppressed=false" if index.startswith("alma.") else query


def searched_title(wanted: Description) -> str:
    return wanted.title or wanted.part_name or wanted.host


def title_query(index: str, title: str) -> str:
    return " and ".join(clause(index, word) for word in _search_words(title))


def has_title_words(found: Description, title: str) -> bool:
    """Whether the search for this title should find the record."""
    words = fold(" ".join(_search_words(title))).split()
    return set(words) <= set(fold(f"{found.full_title} {found.host}").split())


def title_steps(
    wanted: Description, title_index: str, creator_index: str, body_index: str = ""
) -> tuple[Step, ...]:
    """From broad to narrow. The next one is for when the one before finds too much.

    Catalogues differ widely about subtitles, the names of bodies and the people who work for them.
    """
    if not (query := title_query(title_index, searched_title(wanted))):
        return ()
    steps = [Step(query, is_proof=True)]
    surnames = [name.split(",")[0] for name in wanted.people]
    if creator_index and (name := _name_word(surnames)):
        query += f" and {clause(creator_index, name)}"
        steps.append(Step(query, is_proof=not wanted.bodies or name in wanted.responsibility))
    elif body_index and (name := _name_word(wanted.bodies)):
        query += f" and {clause(body_index, name)}"
        steps.append(Step(query, is_proof=False))
    main = _search_words(searched_title(wanted))
    if more := [w for w in _search_words(f"{wanted.subtitle} {wanted.part_name}") if w not in main]:
        clauses = [query, *(clause(title_index, word) for word in more)]
        steps.append(Step(" and ".join(clauses), is_proof=False))
    return tuple(steps)


def title_queries(wanted: Description, title_index: str, creator_index: str) -> list[str]:
    """The queries of `title_steps`. A short title starts with its author."""
    queries = [step.query for step in title_steps(wanted, title_index, creator_index)]
    is_short = len(_search_words(searched_title(wanted))) < DISTINCTIVE_WORDS
    has_author = creator_index and _name_word([name.split(",")[0] for name in wanted.people])
    return queries[1:] if is_short and has_author else queries


def _spellings(scheme: str, number: str) -> list[str]:
    if scheme == "isbn" and number.startswith("978"):
        return [number, isbn.to_isbn10(number)]
    return [number]


def _name_word(names: list[str]) -> str:
    return "".join(_search_words(names[0])[:1]) if names else ""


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
