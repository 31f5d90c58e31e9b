"""What a title holds under an index, as people read it and as lists are asked for it."""

from collections.abc import Mapping
from typing import Any

from acquisition.query.indexes import Index
from harvest.marc.issuers import issuers, jurisdictions

Row = Mapping[str, Any]  # Some columns of a title.

_FROM_BODIES = {"issuer": issuers, "jurisdiction": jurisdictions}


def columns_for(index: Index) -> tuple[str, ...]:
    return ("bodies", "publishers") if index.name in _FROM_BODIES else index.kind.columns


def values_of(index: Index, row: Row) -> list[str]:
    if index.name in _FROM_BODIES:
        return _FROM_BODIES[index.name](row["bodies"], row["publishers"])
    cells = [row[column] for column in index.kind.columns]
    values = [value for cell in cells for value in (cell if isinstance(cell, list) else [cell])]
    return [text for value in values if (text := _text(value))]


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value["name"] if isinstance(value, dict) else value)
