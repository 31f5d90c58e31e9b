"""Searches for whole words, whatever their case and accents."""

import json
import re
from dataclasses import dataclass

from django.contrib.postgres.search import SearchQuery
from django.db.models import Q

from acquisition.query import patterns
from acquisition.query.kinds import Kind
from acquisition.query.sql import any_of, condition, lines
from acquisition.query.syntax import Clause
from harvest.models.title import WORDS

Phrase = list[str]  # Folded words, which may have masks.

_MASK = re.compile(r"[*?]")
_PHRASES_PER_PATTERN = 200
_FEW = 6  # More words than this are faster looked up than searched for one by one.


@dataclass
class Text(Kind):
    columns: tuple[str, ...] = ()
    in_words: bool = False  # The columns are part of `Title.words`.
    folded: bool = False

    def equals(self, value: str, clause: Clause) -> Q:
        if value in ("", "*"):
            empty = condition("btrim({0}, E'\\n') = ''", lines(*self.columns))
            return ~empty if value else empty
        return self.equals_any([value], clause)

    def equals_any(self, values: list[str], clause: Clause) -> Q:
        phrases = [words for value in values if (words := self.words_of(value))]
        if clause.relation == "==":
            return self.contains(phrases) & self._matches(phrases, whole=True)
        return self.contains(phrases)

    def words_of(self, value: str) -> Phrase:
        return patterns.words_of(value)

    def contains(self, phrases: list[Phrase]) -> Q:
        """Regular expressions are slow, so folded text is searched instead or first."""
        if self.folded:
            return _in_folded(self.columns[0], phrases)
        found = self._matches(phrases, whole=False)
        return _in_folded("words", phrases) & found if self.in_words else found

    def index_hint(self, clause: Clause) -> Q:
        if not self.in_words or clause.relation not in ("=", "==", "all", "any"):
            return Q()
        values = clause.value.split() if clause.relation == "any" else [clause.value]
        queries = [patterns.tsquery(self.words_of(value)) for value in values]
        if not (queries and all(queries)):
            return Q()
        query = SearchQuery(" | ".join(queries), config="simple", search_type="raw")
        return condition("{0} @@ {1}", WORDS, query)

    def _matches(self, phrases: list[Phrase], *, whole: bool) -> Q:
        frame, size = patterns.as_value if whole else patterns.as_words, _PHRASES_PER_PATTERN
        spelled = [patterns.phrase(words, folded=self.folded) for words in phrases]
        choices = ("|".join(spelled[at : at + size]) for at in range(0, len(spelled), size))
        return any_of(condition("{0} ~ {1}", lines(*self.columns), frame(c)) for c in choices)


class PlaceKeys(Text):
    """For a column that holds the chains of places."""


def _in_folded(column: str, phrases: list[Phrase]) -> Q:
    text, spaced = lines(column), "' ' || replace({0}, E'\\n', E' \\n ') || ' '"
    terms = {" ".join(words) for words in phrases}
    masked = {term for term in terms if _MASK.search(term)}
    intricate = {term for term in masked if not re.fullmatch(r"\*?\w([\w ]*\w)?\*?", term)}
    listed = terms - masked if len(terms - masked) > _FEW else set()

    def like(some: set[str]) -> Q:
        """Exact for masks at the ends; with others it finds too much."""
        forms = (f"% {term} %".replace("% *", "%").replace("* %", "%") for term in sorted(some))
        return condition(f"{spaced} LIKE ANY({{1}})", text, [_MASK.sub("%", f) for f in forms])

    def has_word(words: set[str]) -> Q:
        sql = "{1}::jsonb ?| string_to_array(replace({0}, E'\\n', ' '), ' ')"
        return condition(sql, text, json.dumps(dict.fromkeys(sorted(words), 1)))

    found = []
    if single := {term for term in listed if " " not in term}:
        found.append(has_word(single))
    if several := listed - single:
        longest = {max(term.split(), key=len) for term in several}
        found.append(has_word(longest) & like(several) if len(several) > _FEW else like(several))
    if simple := terms - intricate - listed:
        found.append(like(simple))
    if intricate:
        choices = "|".join(patterns.phrase(term.split(), folded=True) for term in sorted(intricate))
        found.append(like(intricate) & condition("{0} ~ {1}", text, patterns.as_words(choices)))
    return any_of(found)
