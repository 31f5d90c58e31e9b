"""Compares stored data table by table and column by column. Additions are always welcome."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any

import yaml

Row = dict[str, Any]
Tables = dict[str, dict[str, Any]]  # For each name its `columns`, and its `rows` by key.
_BLANK = (None, "", [], {})
_SHOWN = 60


def _nothing(*_where: object) -> bool:
    return False


def differences(
    before: Tables,
    after: Tables,
    may_change: Callable[[str, str, str], bool] = _nothing,
    may_go: Callable[[str, str], bool] = _nothing,
) -> Iterator[str]:
    """`may_change` is asked with table, row key and column; `may_go` with table and row key."""
    for name, table in before.items():
        if name not in after:
            yield f"the table {name} is gone"
            continue
        old, new = table["rows"], after[name]["rows"]
        # No correction takes all the rows of a table, or all the values of a column.
        if lost := [key for key in old if key not in new and not (new and may_go(name, key))]:
            yield f"{name} has lost {len(lost)} of {len(old)} rows, such as {lost[0]}"
        kept = [key for key in old if key in new]
        for column in table["columns"]:
            if column not in after[name]["columns"]:
                yield f"the column {name}.{column} is gone"
                continue
            changed = [key for key in kept if old[key].get(column) != new[key].get(column)]
            is_emptied = len(changed) > 1 and all(new[key].get(column) in _BLANK for key in kept)
            if wrong := [key for key in changed if is_emptied or not may_change(name, key, column)]:
                was, now = (repr(rows[wrong[0]].get(column))[:_SHOWN] for rows in (old, new))
                yield (
                    f"{name}.{column} has changed in {len(wrong)} of {len(old)} rows, "
                    f"such as {wrong[0]}: {was} became {now}"
                )


def revivals(new_installation: Tables, before: Tables, after: Tables) -> Iterator[str]:
    """Starter rows that the library had deleted, and that are back under any id."""
    for name, table in new_installation.items():
        deleted = [row for key, row in table["rows"].items() if key not in before[name]["rows"]]
        for row in deleted:
            content = {column: value for column, value in row.items() if column != "id"}
            for key, other in after.get(name, {"rows": {}})["rows"].items():
                if content.items() <= other.items():
                    yield f"{name} has a deleted row again, as {key}"


def of_configuration(text: str) -> Tables:
    """A row is known by its first field, and by its place among those that share it."""
    sections: dict[str, dict[str, Row]] = defaultdict(dict)
    for label, rows in yaml.safe_load(text).items():
        seen: Counter[str] = Counter()
        for row in rows:
            name = str(next(iter(row.values())))
            seen[name] += 1
            for entry in row.pop("entries", []):
                sections["entries"][f"{name}: {entry['value']}"] = entry
            sections[label][f"{name} #{seen[name]}"] = row
    return {
        label: {"columns": sorted(set().union(*rows.values())), "rows": rows}
        for label, rows in sections.items()
    }
