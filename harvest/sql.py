"""The bulk reads and writes behind `harvest.store`, for which the ORM is too slow."""

from collections.abc import Iterable
from typing import Any

from django.db import connection, models
from django.utils import timezone

from harvest.models import Source
from harvest.prepare import COLUMNS, Prepared
from harvest.rows import copy_row
from harvest.versions import Version

_KEPT = ["id", "source_id", "namespace", "day"]  # They stay when a title changes.
_STATE = ["content_hash", "datestamp", "withdrawn", "replaced_hashes"]
_ALL = ", ".join(f'"{name}"' for name in _KEPT + _STATE + COLUMNS)
_CHANGES = ", ".join(f'"{name}" = n."{name}"' for name in _STATE + COLUMNS)


def find(
    model: type[models.Model], columns: list[str], namespace: str, record_ids: list[str]
) -> list[tuple[Any, ...]]:
    """Probes the unique index for each id, whatever the planner thinks of a fast-growing table."""
    return _execute(
        f"""SELECT found.* FROM unnest(string_to_array(%s, chr(10))) AS wanted, LATERAL (
                SELECT record_id, {", ".join(columns)} FROM {model._meta.db_table}
                WHERE record_id = wanted AND namespace = %s LIMIT 1) found""",
        ["\n".join(record_ids), namespace],
    )


def update_states(versions: dict[int, Version]) -> None:
    """For titles whose content stays: a later datestamp, a deletion or its end."""
    if versions:
        each = versions.values()
        _execute(
            """UPDATE harvest_title t SET datestamp = n.datestamp, withdrawn = n.withdrawn
               FROM unnest(%s::bigint[], %s::timestamptz[], %s::boolean[])
                   AS n (id, datestamp, withdrawn) WHERE t.id = n.id""",
            [list(versions), [v.datestamp for v in each], [v.withdrawn for v in each]],
        )


def queue_for_routing(title_ids: list[int]) -> None:
    """Call it after writing the titles, which waits for any routing that has locked them."""
    if title_ids:
        query = "INSERT INTO harvest_unrouted SELECT unnest(%s::bigint[]) ON CONFLICT DO NOTHING"
        _execute(query, [id_array(title_ids)])


def count_rows_anew() -> None:
    """If autovacuum came by during a long import, the planner takes the tables for empty.

    Its joins then take minutes instead of milliseconds.
    """
    _execute("ANALYZE harvest_title (id), harvest_unrouted")


def id_array(ids: Iterable[int]) -> str:
    """psycopg takes long over a list of many thousand numbers."""
    return "{" + ",".join(map(str, ids)) + "}"


def write_titles(
    source: Source, titles: list[tuple[int | None, Prepared, Version]]
) -> dict[str, int]:
    """Changes the titles that have an id, and adds the others. Returns all ids by record id."""
    fresh_ids = iter(_new_ids(sum(title_id is None for title_id, _, _ in titles)))
    ids = {each.record_id: title_id or next(fresh_ids) for title_id, each, _ in titles}
    today = timezone.localdate()
    new: list[bytes] = []
    changed: list[bytes] = []
    for title_id, each, version in titles:
        day = each.version.datestamp.date() if each.version.datestamp else today
        kept = [ids[each.record_id], source.pk, source.namespace, day]
        state = [version.content_hash, version.datestamp, version.withdrawn]
        start = copy_row([*kept, *state, list(version.replaced_hashes)])
        (changed if title_id else new).append(b"%b\t%b\n" % (start, each.row))
    if new:
        _copy("harvest_title", new)
    if changed:
        _change(changed)
    if titles:
        _add_records((ids[each.record_id], each.original, each.text) for _, each, _ in titles)
    return ids


def _new_ids(count: int) -> list[int]:
    query = "SELECT nextval('harvest_title_id_seq') FROM generate_series(1, %s)"
    return [row[0] for row in _execute(query, [count])] if count else []


def _change(rows: list[bytes]) -> None:
    _execute("CREATE TEMPORARY TABLE IF NOT EXISTS changed_title (LIKE harvest_title)")
    _copy("changed_title", rows)
    _execute(
        f"""ANALYZE changed_title (id);
            UPDATE harvest_title t SET {_CHANGES} FROM changed_title n WHERE t.id = n.id;
            DELETE FROM harvest_storedrecord WHERE title_id IN (SELECT id FROM changed_title);
            TRUNCATE changed_title"""
    )


def _copy(table: str, rows: list[bytes]) -> None:
    command = f"COPY {table} ({_ALL}) FROM STDIN"
    with connection.wrap_database_errors, connection.cursor() as c, c.copy(command) as copy:
        copy.write(b"".join(rows))


def _add_records(rows: Iterable[tuple[int, bytes, bytes]]) -> None:
    command = "COPY harvest_storedrecord (title_id, original, text) FROM STDIN (FORMAT binary)"
    with connection.wrap_database_errors, connection.cursor() as c, c.copy(command) as copy:
        copy.set_types(["int8", "bytea", "bytea"])  # In binary, text is just its UTF-8 bytes.
        for row in rows:
            copy.write_row(row)


def _execute(query: str, params: list[Any] | None = None) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, params)
        return list(cursor.fetchall()) if cursor.description else []
