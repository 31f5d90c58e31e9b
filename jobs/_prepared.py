"""Spares the desk the building of queries, which takes several times as long as running them.

No answer can be outdated: outside of `asking_once`, every call asks the database.
"""

import functools
from collections.abc import Callable, Collection, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import Expression, Model, QuerySet
from django.db.models.sql.compiler import SQLCompiler

P = ParamSpec("P")
T = TypeVar("T")
_answers: ContextVar[dict[Hashable, Any] | None] = ContextVar("answers", default=None)


def prepared(build: Callable[P, QuerySet[Any, T]]) -> Callable[P, list[T]]:
    """Builds and compiles the queryset once, and runs it with the arguments of each call.

    `build` gets placeholders for its positional arguments, so it can only hand them to lookups. A
    model stands for its key, and a collection for an array. Keyword arguments come as they are,
    and each combination of them is compiled once.
    """

    return _reusing(build, _Statement)


def planned(build: Callable[P, QuerySet[Any, T]]) -> Callable[P, list[T]]:
    """`prepared`, and PostgreSQL keeps its plan: that of a wide join takes longer than its run.

    Only for a few rows by their keys, where one plan suits all values.
    """
    return _reusing(build, _PlannedStatement)


def remembered(read: Callable[[], T]) -> Callable[[], T]:
    """Keeps the result for as long as its queries find the same rows, which one query tells.

    It must depend on nothing else, such as the language, and use no prepared query. All threads
    share it, so never change it.
    """
    kept: _Kept | None = None

    def recall() -> T:
        nonlocal kept
        if (known := kept) and _digest(known.queries) == known.digest:
            return known.value  # type: ignore[no-any-return]
        queries = _watch(read)[1]
        digest = _digest(queries)  # Before the value, so that a change in between is noticed.
        value, again = _watch(read)
        kept = _Kept(queries, digest, value) if again == queries else None
        return value

    return functools.wraps(read)(lambda: _once(recall, recall))


@contextmanager
def asking_once() -> Iterator[None]:
    """For a page that changes nothing: its parts get the same answer to the same question."""
    token = _answers.set({})
    try:
        yield
    finally:
        _answers.reset(token)


def _once(question: Hashable, ask: Callable[[], T]) -> T:
    if (answers := _answers.get()) is None:
        return ask()
    if question not in answers:
        answers[question] = ask()
    answer: T = answers[question]
    return answer


def _reusing(build: Callable[..., Any], kind: type["_Statement"]) -> Callable[..., list[Any]]:
    @functools.cache
    def compiled(count: int, **shape: Any) -> _Statement:
        return kind(build(*map(_Placeholder, range(count)), **shape))

    @functools.wraps(build)
    def run(*arguments: Any, **shape: Any) -> list[Any]:
        if any(isinstance(each, int) and abs(each) >= 2**63 for each in arguments):
            return []  # No key is that large, and PostgreSQL would refuse it.
        statement, values = compiled(len(arguments), **shape), list(map(_value, arguments))
        return _once((statement, repr(values)), lambda: statement.rows(values))

    return run


class _Placeholder(Expression):
    def __init__(self, position: int) -> None:
        super().__init__()
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


def _value(argument: Any) -> Any:
    if isinstance(argument, Model):
        return argument.pk
    is_array = isinstance(argument, Collection) and not isinstance(argument, str)
    return list(map(_value, argument)) if is_array else argument


class _Statement:
    def __init__(self, queryset: QuerySet[Any, Any]) -> None:
        self.queryset = queryset
        self.compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, self.params = self.compiler.as_sql()
        self.converters = self.compiler.get_converters([each[0] for each in self.compiler.select])

    def rows(self, values: list[Any]) -> list[Any]:
        queryset, replay = self.queryset.all(), _Replay(self, self.call(values))
        vars(queryset.query)["get_compiler"] = lambda *_, **__: replay
        return list(queryset)

    def call(self, values: list[Any]) -> tuple[str, list[Any]]:
        params = [values[p.position] if isinstance(p, _Placeholder) else p for p in self.params]
        return self.sql, params


class _PlannedStatement(_Statement):
    def __init__(self, queryset: QuerySet[Any, Any]) -> None:
        super().__init__(queryset)
        self.text = self.sql % tuple(map(_in_text, self.params))

    def call(self, values: list[Any]) -> tuple[str, list[Any]]:
        return f"EXECUTE {_name_of(self.text)}({', '.join(['%s'] * len(values))})", values


def _in_text(param: Any) -> str:
    if isinstance(param, _Placeholder):
        return f"${param.position + 1}"
    operations: Any = connection.ops
    return str(operations.compose_sql("%s", [param]))


def _name_of(sql: str) -> str:
    """Under which this thread's connection knows the statement."""
    name = f"planned_{abs(hash(sql))}"
    database = connections[DEFAULT_DB_ALIAS]
    database.close_if_health_check_failed()
    database.ensure_connection()
    known = vars(database.connection).setdefault("planned", set())
    if name not in known:
        with database.cursor() as cursor:
            cursor.execute(f"PREPARE {name} AS {sql}")
        known.add(name)
    return name


class _Replay(SQLCompiler):
    """A compiler whose work is done, on the connection of this thread."""

    def __init__(self, statement: _Statement, call: tuple[str, list[Any]]) -> None:
        vars(self).update(vars(statement.compiler), connection=connections[DEFAULT_DB_ALIAS])
        self._statement, self._call = statement, call

    def as_sql(self, *_: Any, **__: Any) -> tuple[str, Any]:
        return self._call

    def get_converters(self, _expressions: Any) -> Any:
        return self._statement.converters


class _Kept(NamedTuple):
    queries: list[str]
    digest: str
    value: Any


def _watch(read: Callable[[], T]) -> tuple[T, list[str]]:
    queries = []

    def note(execute: Any, sql: str, params: Any, many: bool, context: Any) -> Any:
        queries.append(context["connection"].ops.compose_sql(sql, params))
        return execute(sql, params, many, context)

    with connection.execute_wrapper(note):
        return read(), queries


def _digest(queries: list[str]) -> str:
    found = ", ".join(f"ARRAY(SELECT each::text FROM ({sql}) each)" for sql in queries)
    name = _name_of(f"SELECT sha256(convert_to(ROW({found})::text, 'UTF8'))::text")
    with connection.cursor() as cursor:
        cursor.execute(f"EXECUTE {name}")
        return str(cursor.fetchone()[0])
