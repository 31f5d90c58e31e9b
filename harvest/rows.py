"""Values in the text format of PostgreSQL's COPY.

psycopg can do this too, but takes five times as long over a title's forty arrays, and needs the
connection for it, which the processes that prepare records do not have.
"""

import json
from collections.abc import Iterable
from typing import Any

_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
_NULL = "\x01"  # No text from a record has control characters.


def copy_row(values: Iterable[Any]) -> bytes:
    """Without a line end, so that rows can be joined with a tab."""
    row = "\0".join([v if type(v) is str else "{}" if v == [] else _literal(v) for v in values])
    row = row.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t")
    return row.replace("\0", "\t").replace(_NULL, "\\N").encode()


def _literal(value: Any) -> str:
    if type(value) is not list:
        return _NULL if value is None else str(value)
    elements = "".join(value)
    if '"' in elements or "\\" in elements:
        value = [each.replace("\\", "\\\\").replace('"', '\\"') for each in value]
    return '{"' + '","'.join(value) + '"}'


def json_text(value: list[dict[str, Any]]) -> str:
    return _to_json(value) if value else "[]"
