"""SQL that the ORM has no words for, as expressions that it can place in any query."""

import json
import re
from collections.abc import Collection, Iterable
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import connection
from django.db.models import (
    BooleanField,
    Expression,
    F,
    Field,
    Func,
    IntegerField,
    Model,
    Q,
    TextField,
    Value,
)

from harvest.models import Title


class Sql(Func):
    """`{0}` in the template stands for the first argument. Plain values become parameters."""

    def __init__(self, sql: str, *arguments: Any, output: "Field[Any, Any] | None" = None) -> None:
        self.sql = sql
        super().__init__(*map(_expression, arguments), output_field=output or BooleanField())

    def as_sql(self, compiler: Any, connection: Any, *_: Any, **__: Any) -> tuple[str, Any]:
        params: list[Any] = []

        def place(number: re.Match[str]) -> str:
            sql, own = compiler.compile(self.get_source_expressions()[int(number[1])])
            params.extend(own)
            return str(sql)

        sql = re.sub(r"\{(\d+)\}", place, self.sql.replace("%", "%%"))
        return f"({sql})", tuple(params)


def condition(sql: str, *arguments: Any) -> Q:
    """It must never be NULL, or NOT would lose the title."""
    return Q(Sql(sql, *arguments))


def never() -> Q:
    return condition("false")


def any_of(conditions: Iterable[Q]) -> Q:
    return Q(*(list(conditions) or [never()]), _connector=Q.OR)


def among(ids: Iterable[int], column: str = "pk") -> Q:
    """Like `pk__in`, which is slow with many thousand ids, and cannot be `prepared`."""
    array = ids if isinstance(ids, Expression) else f"{{{','.join(map(str, ids))}}}"
    return condition("{0} = ANY({1}::bigint[])", F(column), array)


def update_rows(objects: Collection[Model], *columns: str) -> None:
    """Like `bulk_update`, which takes many times as long."""
    if not objects:
        return
    meta = next(iter(objects))._meta
    key, table = meta.pk.attname, meta.db_table
    rows = [{name: getattr(each, name) for name in (key, *columns)} for each in objects]
    changes = ", ".join(f'"{name}" = n."{name}"' for name in columns)
    with connection.cursor() as cursor:
        cursor.execute(
            f"UPDATE {table} t SET {changes} FROM json_populate_recordset(NULL::{table}, %s) n "
            f"WHERE t.{key} = n.{key}",
            [json.dumps(rows, default=str)],
        )


def lines(*columns: str) -> Sql:
    """The values of some columns of a title as one text, a value a line."""
    parts = [
        _AS_TEXT.get(_type_of(name), "#").replace("#", f"{{{n}}}") for n, name in enumerate(columns)
    ]
    return Sql(" || E'\\n' || ".join(parts), *map(F, columns), output=TextField())


def number(sql: str, *columns: str) -> Sql:
    return Sql(sql, *map(F, columns), output=IntegerField())


def is_array(column: str) -> bool:
    return _type_of(column) == "ArrayField"


_AS_TEXT = {
    "ArrayField": "array_to_string(#, E'\\n')",
    "JSONField": "array_to_string(ARRAY(SELECT jsonb_array_elements(#) ->> 'name'), E'\\n')",
}


def _type_of(column: str) -> str:
    return type(Title._meta.get_field(column)).__name__


def _expression(argument: Any) -> Any:
    if isinstance(argument, list):
        return Value(argument, ArrayField(TextField()))
    return argument if hasattr(argument, "resolve_expression") else Value(argument)
