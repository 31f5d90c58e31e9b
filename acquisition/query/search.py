"""The search box takes plain words, a number or CQL."""

import re

from django.db.models import Q

from acquisition.query.compile import QueryError, compile_node, parse_query
from acquisition.query.indexes import BY_NAME
from acquisition.query.patterns import words_of
from acquisition.query.sql import never
from acquisition.query.syntax import MAX_LENGTH, Clause, normalise
from harvest.marc.numbers import isbn13

_INDEX = "|".join([*BY_NAME, r"marc\.\S+"])
_RELATION = re.compile(rf'\w\s*[=<>]|\b(?:{_INDEX}) (?:(?:within|only) |(?:any|all|adj|exact) ")')
_OPERATOR = re.compile(r"\b(?:AND|OR|NOT)\b")
_TERM = re.compile(r'"([^"]*)"|([^\s"]+)')
_MOST_TERMS = 50


def search_filter(text: str, *, indexed: bool = True) -> Q:
    """Raises `QueryError` only for what is clearly meant as CQL. `indexed` is `compile_node`'s."""
    text = normalise(text).strip()
    if len(text) > MAX_LENGTH or _RELATION.search(re.sub(r'"[^"]*"', '""', text)):
        return compile_node(parse_query(text), indexed=indexed)
    if _OPERATOR.search(text):
        try:
            return compile_node(parse_query(text), indexed=indexed)
        except QueryError:
            pass  # A title in capitals, such as "KINDER IN NOT".
    return _number(text) or _all_words(text, indexed) if text else Q()


def _number(text: str) -> Q | None:
    digits = re.sub(r"^isbn:?|[- ]", "", text, flags=re.IGNORECASE)
    if re.fullmatch(r"\d{8,12}[\dXx]", digits):
        isbn = [number] if (number := isbn13(digits)) else []
        editions = Q(print_isbns__overlap=isbn) | Q(online_isbns__overlap=isbn)
        if digits.startswith("9790"):  # Only then, since ISMNs have no database index.
            editions |= Q(ismns__overlap=[digits])
        return Q(record_id=digits.upper()) | Q(isbns__overlap=isbn) | editions
    if re.fullmatch(r"\d{4}-\d{3}[\dXx]", text):
        return _clause("issn", text) | _all_words(text)  # It may be a span of years.
    if re.fullmatch(r"(?:10\.\d+/|urn:)\S+", text):
        return _clause("number", text)
    return None


def _all_words(text: str, indexed: bool = True) -> Q:
    # In plain words, a question mark is punctuation.
    terms = [phrase or word for phrase, word in _TERM.findall(text.replace("?", " "))]
    found = [_clause("words", term, indexed) for term in terms if words_of(term)][:_MOST_TERMS]
    return Q(*found) if found else never()


def _clause(index: str, value: str, indexed: bool = True) -> Q:
    return compile_node(Clause(index, "=", value, value, 0, 0), indexed=indexed)
