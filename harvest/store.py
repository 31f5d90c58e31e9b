"""Stores prepared records as titles, a batch at a time."""

import json
from collections import Counter
from datetime import date
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from harvest.marc.record import Record
from harvest.models import Source, Title, Tombstone
from harvest.prepare import Prepared, prepare
from harvest.versions import Version, merge

_KEPT_ON_CHANGE = {"source_id", "namespace", "record_id", "day"}


class Stored(NamedTuple):
    outcomes: Counter[str]
    title_ids: list[int]  # Of the titles that came with a record, changed or not.


def store_record(source: Source, record: Record, original: bytes) -> Title:
    prepared = prepare(record, original)
    store(source, [prepared])
    return Title.objects.get(namespace=source.namespace, record_id=prepared.record_id)


@transaction.atomic(savepoint=False)
def store(source: Source, records: list[Prepared]) -> Stored:
    lock_namespace(source.namespace)
    title_ids, before, pruned = _look_up(source.namespace, [each.record_id for each in records])
    after = dict(before)
    outcomes: Counter[str] = Counter()
    contents: dict[str, Prepared] = {}
    for each in records:
        if each.record_id in pruned:
            outcomes["unchanged"] += 1
            continue
        old = after.get(each.record_id)
        outcome, new = merge(old, each.version)
        outcomes[outcome] += 1
        after[each.record_id] = new
        if new.content_hash != (old.content_hash if old else ""):
            contents[each.record_id] = each
    moved = {
        key: new for key, new in after.items() if key not in contents and new != before.get(key)
    }
    _write_states(source.namespace, moved, title_ids)
    if contents:
        written = _write_titles(source, [(each, after[key]) for key, each in contents.items()])
        _write_records(written, contents, [title_ids[key] for key in written if key in title_ids])
        title_ids |= written
    delivered = (each.record_id for each in records if each.text)
    return Stored(outcomes, [title_ids[key] for key in delivered if key in title_ids])


def lock_namespace(namespace: str) -> None:
    """Until the transaction ends, nobody else adds, changes or prunes titles in the namespace."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(1, hashtext(%s))", [namespace])


def _look_up(
    namespace: str, record_ids: list[str]
) -> tuple[dict[str, int], dict[str, Version], set[str]]:
    title_ids, versions, pruned = {}, {}, set()
    # One probe of the unique index for each id, whatever the planner thinks of a growing table.
    lookup = """SELECT found.* FROM unnest(%s::text[]) AS wanted, LATERAL (
        SELECT record_id, {} FROM {} WHERE record_id = wanted AND namespace = %s LIMIT 1) found"""
    with connection.cursor() as cursor:
        cursor.execute(
            lookup.format("pruned, datestamp", "harvest_tombstone"), [record_ids, namespace]
        )
        for record_id, is_pruned, datestamp in cursor.fetchall():
            versions[record_id] = Version(datestamp=datestamp, withdrawn=True)
            if is_pruned:
                pruned.add(record_id)
        columns = ", ".join(["id", *Version._fields])
        cursor.execute(lookup.format(columns, "harvest_title"), [record_ids, namespace])
        for record_id, title_id, *version in cursor.fetchall():
            title_ids[record_id], versions[record_id] = title_id, Version(*version)
    return title_ids, versions, pruned


def _write_states(namespace: str, versions: dict[str, Version], title_ids: dict[str, int]) -> None:
    """For records whose content stays: a later datestamp, a deletion or its end."""
    rows, tombstones = [], []
    for record_id, version in versions.items():
        if record_id in title_ids:
            rows.append(version._asdict() | {"id": title_ids[record_id]})
        else:
            tombstones.append(
                Tombstone(namespace=namespace, record_id=record_id, datestamp=version.datestamp)
            )
    Tombstone.objects.bulk_create(
        tombstones,
        update_conflicts=True,
        update_fields=["datestamp"],
        unique_fields=["record_id", "namespace"],
    )
    if rows:
        with connection.cursor() as cursor:
            cursor.execute(
                """UPDATE harvest_title t SET datestamp = n.datestamp, withdrawn = n.withdrawn,
                       needs_routing = t.needs_routing OR t.withdrawn <> n.withdrawn
                   FROM json_populate_recordset(NULL::harvest_title, %s) n WHERE t.id = n.id""",
                [_json(rows)],
            )


def _write_titles(source: Source, titles: list[tuple[Prepared, Version]]) -> dict[str, int]:
    """The rows travel as one JSON text, which Python writes far faster than seventy columns."""
    today = timezone.localdate()
    shared = {"source_id": source.pk, "namespace": source.namespace, "needs_routing": True}
    rows = [
        each.columns | version._asdict() | shared | {"day": _day_of(each.version, today)}
        for each, version in titles
    ]
    fields = [field for field in Title._meta.concrete_fields if not field.primary_key]
    defaults = {field.attname: field.get_default() for field in fields}
    if missing := defaults.keys() - rows[0].keys():
        rows = [row | {name: defaults[name] for name in missing} for row in rows]
    names = ", ".join(f'"{name}"' for name in defaults)
    changes = ", ".join(f'"{n}" = excluded."{n}"' for n in defaults if n not in _KEPT_ON_CHANGE)
    with connection.cursor() as cursor:
        cursor.execute(
            f"""INSERT INTO harvest_title ({names})
                SELECT {names} FROM json_populate_recordset(NULL::harvest_title, %s)
                ON CONFLICT (record_id, namespace) DO UPDATE SET {changes}
                RETURNING record_id, id""",
            [_json(rows)],
        )
        return dict(cursor.fetchall())


def _write_records(ids: dict[str, int], contents: dict[str, Prepared], outdated: list[int]) -> None:
    with connection.cursor() as cursor:
        if outdated:
            cursor.execute("DELETE FROM harvest_storedrecord WHERE title_id = ANY(%s)", [outdated])
        command = "COPY harvest_storedrecord (title_id, original, text) FROM STDIN (FORMAT binary)"
        with connection.wrap_database_errors, cursor.copy(command) as copy:
            copy.set_types(["int8", "bytea", "text"])
            for record_id, title_id in ids.items():
                copy.write_row((title_id, contents[record_id].original, contents[record_id].text))


def _day_of(version: Version, today: date) -> date:
    return version.datestamp.date() if version.datestamp else today


def _json(rows: list[dict[str, Any]]) -> str:
    return json.dumps(rows, default=str, ensure_ascii=False, separators=(",", ":"))
