"""An id for a record that has none in 001. The same record gets the same id every time."""

import hashlib
import re

from harvest import limits
from harvest.marc.record import Record
from harvest.readers.item import Item

# Title, creator, edition, imprint, numbers and host. Notes, subjects and dates of change may vary.
_IDENTIFYING = re.compile(r"02[024]|035|1[01][01]|245|250|26[04]|300|490|773|856")


def with_id(record: Record, item: Item) -> Record:
    """A record that has no title either stays as it is, and is set aside."""
    if record.control("001").strip() or not record.get("245"):
        return record
    leader, *lines = [line for line in record.as_text().split("\n") if not line.startswith("001")]
    record_id = id_in(item.identifier) or _dnb_id(record) or _digest(lines)
    named = Record.from_text("\n".join([leader, f"001{record_id}", *lines]))
    named.repaired = True
    return named


def id_in(oai_identifier: str) -> str:
    return re.split(r"[/:\s]", oai_identifier)[-1][: limits.ID_LENGTH]


def _dnb_id(record: Record) -> str:
    return next((each.first("a") for each in record.get("016") if each.first("2") == "DE-101"), "")


def _digest(lines: list[str]) -> str:
    identifying = "\n".join(sorted(filter(_IDENTIFYING.match, lines)))
    return "x" + hashlib.sha256(identifying.encode()).hexdigest()[:20]
