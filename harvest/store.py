"""Stores prepared records as titles, a batch at a time."""

from collections import Counter
from typing import NamedTuple

from django.db import connection, transaction

from harvest import sql
from harvest.marc.record import Record
from harvest.models import Source, Title, Tombstone
from harvest.prepare import Prepared, prepare
from harvest.readers import Item
from harvest.versions import Version, merge


class Stored(NamedTuple):
    outcomes: Counter[str]
    title_ids: list[int]  # Of the titles that came with a record, changed or not.
    fresh_ids: list[int]  # Of those that are new or changed.


def store_record(source: Source, record: Record, original: bytes) -> Title:
    (prepared,) = prepare([Item(original, lambda _raw: record)])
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
    moved = {key: after[key] for key in after.keys() - contents if after[key] != before.get(key)}
    sql.update_states({title_ids[key]: moved[key] for key in moved if key in title_ids})
    _bury(source.namespace, {key: moved[key] for key in moved if key not in title_ids})
    titles = [(title_ids.get(key), each, after[key]) for key, each in contents.items()]
    title_ids |= sql.write_titles(source, titles)
    flipped = [
        key for key in moved.keys() & title_ids if moved[key].withdrawn != before[key].withdrawn
    ]
    sql.queue_for_routing([title_ids[key] for key in [*contents, *flipped]])
    delivered = {each.record_id for each in records if each.text} & title_ids.keys()
    return Stored(
        outcomes, [title_ids[key] for key in delivered], [title_ids[key] for key in contents]
    )


def lock_namespace(namespace: str) -> None:
    """Until the transaction ends, nobody else adds, changes or prunes titles in the namespace."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(1, hashtext(%s))", [namespace])


def _look_up(
    namespace: str, record_ids: list[str]
) -> tuple[dict[str, int], dict[str, Version], set[str]]:
    title_ids, versions, pruned = {}, {}, set()
    tombstones = sql.find(Tombstone, ["pruned", "datestamp"], namespace, record_ids)
    for record_id, is_pruned, datestamp in tombstones:
        versions[record_id] = Version(datestamp=datestamp, withdrawn=True)
        if is_pruned:
            pruned.add(record_id)
    titles = sql.find(Title, ["id", *Version._fields], namespace, record_ids)
    for record_id, title_id, *version in titles:
        title_ids[record_id], versions[record_id] = title_id, Version(*version)
    return title_ids, versions, pruned


def _bury(namespace: str, deletions: dict[str, Version]) -> None:
    """Remembers the deletion of titles that never came, in case an older version still does."""
    Tombstone.objects.bulk_create(
        [
            Tombstone(namespace=namespace, record_id=record_id, datestamp=version.datestamp)
            for record_id, version in deletions.items()
        ],
        update_conflicts=True,
        update_fields=["datestamp"],
        unique_fields=["record_id", "namespace"],
    )
