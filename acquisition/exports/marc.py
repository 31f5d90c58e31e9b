"""MARCXML and ISO 2709: the record as it was delivered, plus the decision."""

from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

import pymarc
from django.utils.translation import gettext as _

from acquisition.exports.item import Item, Layout
from acquisition.exports.order import OrderWriter
from acquisition.exports.original import original_of
from harvest.marc.build import NAMESPACE

# ISO 2709 has four digits for the length of a field and five for that of a record.
LONGEST_FIELD, LONGEST_RECORD = 9_999, 99_999


def write_xml(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{NAMESPACE}">\n'.encode()
    for record in _records(items):
        yield ElementTree.tostring(pymarc.record_to_xml_node(record), "unicode").encode() + b"\n"
    yield b"</collection>\n"


def write_iso2709(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    for record in _records(items):
        data = record.as_marc()
        yield data if len(data) <= LONGEST_FIELD else _made_to_fit(record).as_marc()


def _records(items: Iterable[Item]) -> Iterator[pymarc.Record]:
    orders = OrderWriter()
    for item in items:
        record = original_of(item.title.record)
        record.add_field(*orders.fields(item))
        yield record


def _made_to_fit(record: pymarc.Record) -> pymarc.Record:
    """Cuts overlong fields, then drops the longest descriptive ones, and says so in a note."""
    before = record.as_marc()
    for field in record.fields:
        _cut(field)
    excess = len(record.as_marc()) - LONGEST_RECORD + 200  # With room for the note.
    droppable = [field for field in record.fields if "300" <= field.tag < "900"]
    droppable.sort(key=_size)
    while excess > 0 and droppable:
        field = droppable.pop()
        record.remove_field(field)
        excess -= _size(field) + 12  # With its entry in the directory.
    if record.as_marc() != before:
        note = pymarc.Subfield("a", _("This record was shortened to fit ISO 2709."))
        record.add_ordered_field(pymarc.Field("500", pymarc.Indicators(" ", " "), [note]))
    return record


def _cut(field: pymarc.Field) -> None:
    while field.subfields and (excess := _size(field) - LONGEST_FIELD) > 0:
        longest = max(field.subfields, key=lambda subfield: len(subfield.value))
        position = field.subfields.index(longest)
        rest = longest.value.encode()[:-excess].decode(errors="ignore")
        field.subfields[position : position + 1] = [longest._replace(value=rest)] if rest else []


def _size(field: pymarc.Field) -> int:
    return len(field.as_marc("utf-8"))
