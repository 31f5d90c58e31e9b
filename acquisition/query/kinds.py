"""The kinds of index, each of which knows what its relations mean."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import F, Q
from django.utils.translation import gettext as _

from acquisition.query import patterns
from acquisition.query.errors import QueryError, unknown
from acquisition.query.sql import any_of, condition, is_array, lines
from acquisition.query.syntax import Clause

COMPARISONS = ("<", "<=", ">", ">=")


class Kind:
    columns: tuple[str, ...] = ()

    def condition(self, clause: Clause) -> Q:
        if clause.relation == "<>":
            return ~self.equals(clause.value, clause)
        if clause.relation in ("=", "=="):
            return self.equals(clause.value, clause)
        if clause.relation == "any":
            return self.equals_any(clause.value.split() or [""], clause)
        if clause.relation == "all":
            return Q(*(self.equals(value, clause) for value in clause.value.split() or [""]))
        return self.compare(clause)

    def equals(self, value: str, clause: Clause) -> Q:
        raise NotImplementedError

    def equals_any(self, values: list[str], clause: Clause) -> Q:
        return any_of(self.equals(value, clause) for value in values)

    def index_hint(self, clause: Clause) -> Q:
        """A condition that follows from the clause and that a database index can answer."""
        return Q()

    def compare(self, clause: Clause) -> Q:
        cause = _("the index “%(index)s” cannot be used with “%(relation)s”.")
        raise QueryError(cause % vars(clause), clause.at)


@dataclass
class Codes(Kind):
    """Whole values; "unknown" means none. `derived` names further values by a condition."""

    columns: tuple[str, ...] = ()
    normalise: Callable[[str], str] = str.lower
    derived: Mapping[str, Q] = field(default_factory=dict)

    def equals(self, value: str, clause: Clause) -> Q:
        code = "" if value.lower() == "unknown" else self.normalise(value)
        stored = [self._stored(column, code) for column in self.columns]
        if not code:
            return Q(*stored)
        return any_of(stored + _named(self.derived, code))

    def compare(self, clause: Clause) -> Q:
        if clause.relation not in COMPARISONS:
            return super().compare(clause)
        codes = "SELECT unnest(string_to_array({0}, E'\\n')) COLLATE \"C\""
        mirrored = clause.relation.translate(str.maketrans("<>", "><"))
        value = self.normalise(clause.value)
        return condition(f"{{1}} {mirrored} ANY({codes})", lines(*self.columns), value)

    def _stored(self, column: str, code: str) -> Q:
        if start := re.fullmatch(r"([^*?\\]+)\*+", code):
            # PostgreSQL caches only 32 regular expressions, and search strings have many of these.
            sql = "strpos(lower(E'\\n' || {0}), lower({1})) > 0"
            return condition(sql, lines(column), "\n" + start[1])
        if patterns.is_masked(code):
            pattern = f"(?:^|\n)(?=[^\n]){patterns.code_pattern(code)}(?:$|\n)"
            return condition("{0} ~* {1}", lines(column), pattern)
        code = patterns.unescaped(code)
        if is_array(column):
            return Q((f"{column}__overlap", [code]) if code else (column, []))
        return Q((column, code))


@dataclass
class Choice(Kind):
    """A fixed set of values, so a wrong one is a typing error."""

    choices: Mapping[str, Q]
    columns: tuple[str, ...] = ()

    def equals(self, value: str, clause: Clause) -> Q:
        if found := _named(self.choices, value):
            return any_of(found)
        cause = _("“%(name)s” is not a value of this index; did you mean “%(nearest)s”?")
        raise unknown(cause, value, self.choices, clause.value_at)


@dataclass
class Number(Kind):
    """No comparison holds for a title that lacks the number."""

    expression: Any

    def equals(self, value: str, clause: Clause) -> Q:
        if value in ("", "*"):
            return condition("{0} IS NOT NULL" if value else "{0} IS NULL", self.expression)
        if patterns.is_masked(value):
            pattern = f"^{patterns.code_pattern(value)}$"
            return condition("({0}::text ~ {1}) IS TRUE", self.expression, pattern)
        return self._is("=", value, clause)

    def compare(self, clause: Clause) -> Q:
        if clause.relation in COMPARISONS:
            return self._is(clause.relation, clause.value, clause)
        if clause.relation == "within" and len(bounds := clause.value.split()) == 2:
            return self._is(">=", bounds[0], clause) & self._is("<=", bounds[1], clause)
        return super().compare(clause)

    def read(self, value: str, clause: Clause) -> int | date | Decimal:
        if not re.fullmatch(r"-?[0-9]{1,9}", value):
            cause = _("“%(value)s” is not a whole number.") % {"value": value[:50]}
            raise QueryError(cause, clause.value_at)
        return int(value)

    def _is(self, operator: str, value: str, clause: Clause) -> Q:
        sql = f"{{0}} {operator} {{1}} AND {{0}} IS NOT NULL"
        return condition(sql, self.expression, self.read(value, clause))


class Day(Number):
    def read(self, value: str, clause: Clause) -> date:
        try:
            return date.fromisoformat(value)
        except ValueError:
            cause = _("“%(value)s” is not a day such as 2026-03-31.") % {"value": value[:50]}
            raise QueryError(cause, clause.value_at) from None


class Amount(Number):
    def read(self, value: str, clause: Clause) -> Decimal:
        if not re.fullmatch(r"[0-9]{1,9}(?:[.,][0-9]{1,2})?", value):
            cause = _("“%(value)s” is not an amount such as 49.90.") % {"value": value[:50]}
            raise QueryError(cause, clause.value_at)
        return Decimal(value.replace(",", "."))


def flag(column: str) -> Choice:
    return yes_or_no(condition("{0}", F(column)), (column,))


def yes_or_no(yes: Q, columns: tuple[str, ...] = ()) -> Choice:
    words = {"yes": yes, "no": ~yes, "ja": yes, "nein": ~yes, "true": yes, "false": ~yes}
    return Choice(words, columns)


def one_of(column: str, values: list[str]) -> Choice:
    return Choice({value: Q((column, value)) for value in values}, (column,))


def _named(conditions: Mapping[str, Q], value: str) -> list[Q]:
    if value.count("*") > 5:  # More would only keep Python's matcher busy.
        return []
    pattern = re.compile(patterns.code_pattern(value), re.IGNORECASE)
    return [each for name, each in conditions.items() if pattern.fullmatch(name)]
