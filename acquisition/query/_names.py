"""Puts what they stand for in place of `home` and of `criterion=KEY`."""

from dataclasses import replace
from functools import cached_property

from django.utils.translation import gettext as _

from acquisition.models import Criterion, HomeArea, Region
from acquisition.query import syntax
from acquisition.query._once import once
from acquisition.query.errors import QueryError, unknown
from acquisition.query.indexes import BY_NAME
from acquisition.query.syntax import Branch, Clause, Node

_MOST_CLAUSES = 2000


class Names:
    """Asks the database only if a query uses a name, and then once."""

    def __init__(self) -> None:
        self._left = _MOST_CLAUSES

    def resolve(self, node: Node, inside: tuple[str, ...] = (), at: int | None = None) -> Node:
        """A fault inside a criterion is reported at the place where the query names it."""
        if isinstance(node, Branch):
            operands = tuple(self.resolve(each, inside, at) for each in node.operands)
            return replace(node, operands=operands)
        if at is not None:
            node, self._left = replace(node, at=at, value_at=at), self._left - 1
        if node.index == "criterion":
            return self._criterion(node, inside)
        if node.relation in ("within", "only"):
            key, _colon, target = node.value.partition(":")
            if target.strip().lower() == "home":
                return replace(node, value=f"{key}:{self._home(node).name}")
        elif node.index.removeprefix("dnb.") in BY_NAME["state"].names.split():
            words = node.value.lower().split()
            if "home" in words:
                codes = (self._home(node).state_code if word == "home" else word for word in words)
                return replace(node, value=" ".join(codes))
        return node

    def _criterion(self, clause: Clause, inside: tuple[str, ...]) -> Node:
        key = clause.value.lower()
        if clause.relation not in ("=", "=="):
            cause = _("the index “%(index)s” cannot be used with “%(relation)s”.")
            raise QueryError(cause % vars(clause), clause.at)
        if key not in self._queries:
            cause = _("there is no criterion “%(name)s”; did you mean “%(nearest)s”?")
            raise unknown(cause, clause.value, self._queries, clause.value_at)
        if key in inside or self._left < 0:
            cause = _("the criterion “%(name)s” contains itself, or too many others.")
            raise QueryError(cause % {"name": key}, clause.value_at)
        return self.resolve(syntax.parse(self._queries[key]), (*inside, key), clause.value_at)

    def _home(self, clause: Clause) -> Region:
        if self._state is None:
            raise QueryError(_("no home state is set; run the set-up."), clause.value_at)
        return self._state

    @cached_property
    def _queries(self) -> dict[str, str]:
        return {each.key.lower(): each.query for each in once("criteria", Criterion.objects.all)}

    @cached_property
    def _state(self) -> Region | None:
        return once("home", HomeArea.our_state)
