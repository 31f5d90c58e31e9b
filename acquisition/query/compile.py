"""From a query to a condition on `Title`."""

from django.db.models import Q

from acquisition.query import syntax
from acquisition.query._names import Names
from acquisition.query._once import compiling
from acquisition.query.errors import QueryError, from_malformed
from acquisition.query.indexes import index_of
from acquisition.query.membership import Membership, is_membership
from acquisition.query.syntax import Clause, Node

__all__ = ["QueryError", "compile_node", "compile_query", "parse_query"]


@compiling()
def compile_query(text: str) -> Q:
    """The titles that the query holds for, or perhaps holds for. Raises `QueryError`."""
    return compile_node(parse_query(text), indexed=True)


def parse_query(text: str) -> Node:
    try:
        return Names().resolve(syntax.parse(text))
    except syntax.Malformed as error:
        raise from_malformed(error) from None


def compile_node(node: Node, *, certain: bool = False, indexed: bool = False) -> Q:
    """With `certain`, the titles for which a list answers "perhaps" are left out.

    `indexed` changes no result. It speeds up a search of all titles, and slows down a test of each.
    """
    if isinstance(node, Clause):
        if is_membership(node):
            return Membership.of(node).condition(certain)
        kind = index_of(node).kind
        return kind.condition(node) & (kind.index_hint(node) if indexed else Q())
    if node.operator == "not":
        # It is certainly not so unless it is possibly so, and the other way round.
        return ~compile_node(node.operands[0], certain=not certain)
    operands = (compile_node(each, certain=certain, indexed=indexed) for each in node.operands)
    return Q(*operands, _connector=node.operator.upper())
