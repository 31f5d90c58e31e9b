"""Parses CQL into a tree. The operators have equal rank and group from the left."""

import functools
import unicodedata
from dataclasses import dataclass
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken, v_args

MAX_LENGTH = 10_000
MAX_DEPTH = 30

_GRAMMAR = r"""
?query: term | query (AND | OR | NOT) term -> join
?term: "(" query ")"
     | NOT term -> negate
     | (AND | OR) term -> misplaced
     | WORD (SYMBOL | ANY | ALL | ADJ | EXACT | WITHIN | ONLY) (WORD | QUOTED) -> clause
     | (WORD | QUOTED) -> words
AND: "and"i
OR: "or"i
NOT: "not"i
ANY: "any"i
ALL: "all"i
ADJ: "adj"i
EXACT: "exact"i
WITHIN: "within"i
ONLY: "only"i
SYMBOL: /==|<>|<=|>=|[=<>]/
QUOTED: /"(?:[^"\\]|\\.)*"/s
WORD: /[^\s()=<>"]+/
%ignore /\s+/
"""
# Word processors and mail programs replace the quotation marks of a search string.
_CLEAN = str.maketrans({"„": '"', "“": '"', "”": '"', "\0": " "})


@dataclass(frozen=True)
class Clause:
    index: str
    relation: str
    value: str  # Backslashes are still in it.
    text: str
    at: int
    value_at: int
    depth: int = 0


@dataclass(frozen=True)
class Branch:
    operator: str  # "and", "or", or "not" with a single operand.
    operands: tuple["Node", ...]
    depth: int


Node = Clause | Branch


class Malformed(Exception):
    def __init__(self, fault: str, at: int, found: str = "") -> None:
        self.fault, self.at, self.found = fault, at, found


def normalise(text: str) -> str:
    text = text.encode(errors="replace").decode()  # A command line can hold stray bytes.
    return unicodedata.normalize("NFC", text).translate(_CLEAN)


@functools.lru_cache(maxsize=256)
def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise Malformed("too_long", MAX_LENGTH)
    text = normalise(text)
    try:
        tree: Any = _parser().parse(text)
    except UnexpectedInput as error:
        raise _malformed(text, error) from None
    assert isinstance(tree, Node)
    return tree


def clauses(node: Node) -> list[Clause]:
    if isinstance(node, Clause):
        return [node]
    return [clause for operand in node.operands for clause in clauses(operand)]


@v_args(inline=True)
class _Build(Transformer[Token, Node]):
    def clause(self, index: Token, relation: Token, value: Token) -> Node:
        text = f"{index}{relation}{value}"
        if relation.type != "SYMBOL":
            text = f"{index} {relation} {value}"
        name = relation.lower().replace("exact", "==").replace("adj", "=")
        return Clause(index.lower(), name, _unquoted(value), text, _at(index), _at(value))

    def words(self, value: Token) -> Node:
        return Clause("words", "=", _unquoted(value), str(value), _at(value), _at(value))

    def misplaced(self, operator: Token, _node: Node) -> Node:
        raise Malformed("clause_missing", _at(operator), operator)

    def negate(self, _operator: Token, node: Node) -> Node:
        return _branch("not", [node])

    def join(self, left: Node, operator: Token, right: Node) -> Node:
        name = "or" if operator.type == "OR" else "and"
        right = _branch("not", [right]) if operator.type == "NOT" else right
        before = left.operands if isinstance(left, Branch) and left.operator == name else (left,)
        return _branch(name, [*before, right])


def _branch(operator: str, operands: list[Node]) -> Branch:
    branch = Branch(operator, tuple(operands), 1 + max(operand.depth for operand in operands))
    if branch.depth > MAX_DEPTH:
        raise Malformed("too_deep", clauses(branch)[-1].at)
    return branch


def _malformed(text: str, error: UnexpectedInput) -> Malformed:
    if not isinstance(error, UnexpectedToken):
        return Malformed("open_quote", error.pos_in_stream or 0)
    token, end = error.token, len(text.rstrip())
    if token.type == "$END":
        return Malformed("ends_early" if "WORD" in error.expected else "open_bracket", end)
    if "WORD" in error.expected:
        fault = "clause_missing" if "LPAR" in error.expected else "value_missing"
    else:
        fault = {"RPAR": "stray_bracket"}.get(token.type, "operator_missing")
    return Malformed(fault, _at(token), token)


def _at(token: Token) -> int:
    return token.start_pos or 0


def _unquoted(value: Token) -> str:
    return value[1:-1].strip() if value.type == "QUOTED" else str(value)


@functools.cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="query", parser="lalr", transformer=_Build())
