"""Stores records as titles."""

import hashlib
import zlib

from harvest.marc.fields import map_record
from harvest.marc.keys import keys_of
from harvest.marc.record import Record
from harvest.models import Source, StoredRecord, Title


def store_record(source: Source, record: Record, original: bytes) -> Title:
    fields, text = map_record(record), record.as_text()
    values = vars(fields) | keys_of(fields)._asdict()
    values |= {"content_hash": hashlib.sha256(text.encode()).hexdigest(), "needs_routing": True}
    title, _ = Title.objects.update_or_create(
        values, values | {"source": source}, namespace=source.namespace, record_id=fields.record_id
    )
    StoredRecord.objects.update_or_create(
        {"original": zlib.compress(original), "text": text}, title=title
    )
    return title
