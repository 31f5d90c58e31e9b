import hashlib
import zlib
from collections import defaultdict
from pathlib import Path

from django.db import connection, transaction

from harvest.models import StoredRecord
from harvest.prepare import COLUMNS, Prepared, in_batches
from harvest.readers import Item, aleph, iso2709, marcxml
from harvest.store import lock_namespace
from harvest.workers import Workers

_MAPPING = ("marc", "readers")
_WRITTEN = [f'"{name}"' for name in ("content_hash", *COLUMNS)]
_NAMES = ", ".join(_WRITTEN)
_OLD, _NEW = (", ".join(f"{table}.{name}" for name in _WRITTEN) for table in "tn")


def mapping_digest() -> str:
    """Changes with the code of the mapping, so nobody has to remember to raise a number."""
    package = Path(__file__).parents[1]
    files = sorted(path for name in _MAPPING for path in (package / name).rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def map_again(title_ids: list[int], workers: Workers) -> int:
    """Returns how many titles changed. One whose original cannot be read now stays as it is."""
    stored = StoredRecord.objects.filter(title__in=title_ids).values_list(
        "title__namespace", "title__record_id", "title_id", "title__content_hash", "original"
    )
    known: dict[str, dict[str, tuple[int, str]]] = defaultdict(dict)
    items: dict[str, list[Item]] = defaultdict(list)
    for namespace, record_id, title_id, content_hash, original in stored:
        known[namespace][record_id] = title_id, content_hash
        items[namespace].append(_item(zlib.decompress(original), record_id))
    changed = 0
    for namespace, titles in known.items():
        futures = [workers.submit(batch) for batch in in_batches(items[namespace])]
        for future in futures:
            records = future.result().records
            mapped = [(*titles[r.record_id], r) for r in records if r.record_id in titles]
            changed += _write(namespace, mapped)
    return changed


def _item(original: bytes, record_id: str) -> Item:
    """The id is for an original without 001."""
    if original.startswith(b"<"):
        return Item(original, marcxml.parse_record, identifier=record_id)
    reader = aleph if aleph.SIGNATURE.match(original) else iso2709
    return Item(original, reader.parse_record, identifier=record_id)


@transaction.atomic
def _write(namespace: str, mapped: list[tuple[int, str, Prepared]]) -> int:
    """Only rows that differ, and none that a harvest has replaced since its original was read."""
    lock_namespace(namespace)
    rows = (
        b"%d\t%b\t%b\t%b\n" % (pk, was.encode(), new.version.content_hash.encode(), new.row)
        for pk, was, new in mapped
    )
    with connection.wrap_database_errors, connection.cursor() as cursor:
        cursor.execute(
            f"CREATE TEMPORARY TABLE remapped AS SELECT id, content_hash AS was, {_NAMES} "
            "FROM harvest_title WITH NO DATA"
        )
        with cursor.copy("COPY remapped FROM STDIN") as copy:
            copy.write(b"".join(rows))
        cursor.execute("ANALYZE remapped (id)")
        cursor.execute(
            f"""UPDATE harvest_title t SET ({_NAMES}) = ({_NEW}) FROM remapped n
                WHERE t.id = n.id AND t.content_hash = n.was AND ({_OLD}) IS DISTINCT FROM ({_NEW})
                RETURNING t.id"""
        )
        changed = {pk for (pk,) in cursor.fetchall()}
        cursor.execute("DROP TABLE remapped")
    for pk, was, new in mapped:
        if pk in changed and new.version.content_hash != was:
            StoredRecord.objects.filter(title=pk).update(text=new.text.decode())
    return len(changed)
