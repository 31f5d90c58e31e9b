"""Every table with its columns, and its rows by primary key."""

import json
from typing import Any

from django.db import connection


def main() -> dict[str, Any]:
    with connection.cursor() as cursor:
        return {name: _table(cursor, name) for name in connection.introspection.table_names()}


def _table(cursor: Any, name: str) -> dict[str, Any]:
    key = connection.introspection.get_primary_key_columns(cursor, name)
    columns = [each.name for each in connection.introspection.get_table_description(cursor, name)]
    cursor.execute(f"SELECT to_json(t)::text FROM {connection.ops.quote_name(name)} t")
    rows = [json.loads(text) for (text,) in cursor.fetchall()]
    return {"columns": columns, "rows": {" ".join(str(r[c]) for c in key): r for r in rows}}
