"""Everything that can be done with a record before the database is asked. No Django."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime

from isal import isal_zlib  # Writes the zlib format several times as fast.

from harvest import limits
from harvest.marc.fields import TitleFields, map_record
from harvest.marc.keys import Keys, keys_of
from harvest.marc.record import Record
from harvest.readers import Item, Unreadable
from harvest.readers._ids import id_in, with_id
from harvest.rows import copy_row, json_text
from harvest.versions import Version
from jobs.translation import gettext as _

COLUMNS = [*TitleFields.__annotations__, *Keys._fields]
BATCH_BYTES = 2 * limits.MB
_AT_ONCE = 50
_LONGEST_WORDS = 100_000  # PostgreSQL refuses to index much more,
_LONGEST_KEY = 600  # or a longer array element.
_RAW_ID = re.compile(rb"""tag=["']001["']\s*>([\w.-]{1,40})<""")


@dataclass
class Prepared:
    """A title's record, or a deletion, which may come without one."""

    record_id: str
    version: Version
    marc_code: str = ""  # Whose id it is.
    row: bytes = b""  # The values of `COLUMNS`, for COPY.
    text: bytes = b""
    original: bytes = b""


@dataclass
class Refused:
    raw: bytes
    origin: str
    record_id: str
    datestamp: datetime | None
    reason: str


@dataclass
class Batch:
    records: list[Prepared] = field(default_factory=list)
    refused: list[Refused] = field(default_factory=list)
    not_titles: int = 0


def in_batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += max(len(item.raw), 4000)
        if size >= BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def prepare_batch(items: list[Item]) -> Batch:
    batch = Batch()
    for start in range(0, len(items), _AT_ONCE):
        _take(batch, items[start : start + _AT_ONCE])
    return batch


def prepare(items: list[Item]) -> list[Prepared]:
    """The titles among the items. Raises `Unreadable`.

    Each step runs over all of them before the next, which is faster than record by record.
    """
    titles = [(item, with_id(record, item)) for item in items if (record := item.record).is_title]
    mapped = [map_record(record) for _item, record in titles]
    rows = [_row(fields) for fields in mapped]
    return [
        _prepared(item, record, fields, row)
        for (item, record), fields, row in zip(titles, mapped, rows, strict=True)
    ]


def _take(batch: Batch, items: list[Item]) -> None:
    try:
        records = prepare(items)
    except Exception as error:  # Not even a fault of ours may cost the neighbours.
        if len(items) > 1:
            for item in items:
                _take(batch, [item])
        elif isinstance(error, Unreadable):
            _take_unreadable(batch, items[0], str(error))
        else:
            reason = _("An unexpected error occurred: %(error)s") % {"error": repr(error)}
            _take_unreadable(batch, items[0], reason)
    else:
        batch.records += records
        batch.not_titles += len(items) - len(records)


def _take_unreadable(batch: Batch, item: Item, reason: str) -> None:
    """A deletion needs no more than an id."""
    record_id = _guess_id(item)
    if item.deleted and record_id:
        code = "DE-101" if re.match(r"oai:d-?nb\.de/", item.identifier) else ""
        version = Version(datestamp=item.datestamp, withdrawn=True)
        batch.records.append(Prepared(record_id, version, code))
    else:
        raw = item.raw[: limits.RECORD]
        batch.refused.append(Refused(raw, item.origin, record_id, item.datestamp, reason))


def _prepared(item: Item, record: Record, fields: TitleFields, row: bytes) -> Prepared:
    if not 0 < len(fields.record_id) <= limits.ID_LENGTH:
        raise Unreadable(_("It has no usable id in field 001."))
    text = record.as_text().encode()
    content_hash = hashlib.sha256(text).hexdigest()[:32]
    withdrawn = item.deleted or record.leader[5] == "d"
    version = Version(content_hash, fields.changed_at, item.datestamp, withdrawn)
    code = _marc_code(record, fields.record_id)
    return Prepared(fields.record_id, version, code, row, text, isal_zlib.compress(item.raw, 1))


def _row(fields: TitleFields) -> bytes:
    columns = vars(fields) | keys_of(fields)._asdict()
    columns["words"] = columns["words"][:_LONGEST_WORDS]
    for name in ("publisher_keys", "series_keys"):
        columns[name] = [key[:_LONGEST_KEY] for key in columns[name]]
    for name in ("people", "bodies", "links", "prices"):
        columns[name] = json_text(columns[name])
    return copy_row(columns.values())


def _marc_code(record: Record, record_id: str) -> str:
    """003, or else the agency that another field names for this very id."""
    if code := record.control("003").strip():
        return code[:50]
    for number in record.get("016"):
        if number.first("a") == record_id and number.first("2"):
            return number.first("2")[:50]
    return "DE-101" if f"(DE-599)DNB{record_id}" in record.values("035", "a") else ""


def _guess_id(item: Item) -> str:
    if found := _RAW_ID.search(item.raw):
        return found[1].decode()
    return id_in(item.identifier)
