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
    for record, _order in _records(items):
        yield ElementTree.tostring(pymarc.record_to_xml_node(record), "unicode").encode() + b"\n"
    yield b"</collection>\n"


def write_iso2709(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    for record, order in _records(items):
        data = record.as_marc()
        yield data if len(data) <= LONGEST_FIELD else _made_to_fit(record, order).as_marc()


def _records(items: Iterable[Item]) -> Iterator[tuple[pymarc.Record, list[pymarc.Field]]]:
    """Each with the order fields that were added to it."""
    orders = OrderWriter()
    for item in items:
        record = original_of(item.title.record)
        order = list(orders.fields(item))
        record.add_field(*order)
        yield record, order


def _made_to_fit(record: pymarc.Record, order: list[pymarc.Field]) -> pymarc.Record:
    """Cuts overlong fields, then drops those that matter least, and says so in a note."""
    before = record.as_marc()
    for field in record.fields:
        _cut(field)
    excess = len(record.as_marc()) - LONGEST_RECORD + 200  # With room for the note.
    firsts = {field.tag: field for field in reversed(record.fields)}

    def worth(field: pymarc.Field) -> tuple[int, int]:
        if any(field is each for each in order):
            return 3, -_size(field)
        if field is firsts[field.tag] and field.tag < "300":
            return 3 if field.tag in ("001", "245") else 2, -_size(field)
        return field.tag < "300", -_size(field)

    dropped = set()
    for field in sorted(record.fields, key=worth):
        if excess > 0:
            dropped.add(id(field))
            excess -= _size(field) + 12  # With its entry in the directory.
    record.fields = [field for field in record.fields if id(field) not in dropped]
    if record.as_marc() != before:
        note = pymarc.Subfield("a", _("This record was shortened to fit ISO 2709."))
        record.add_ordered_field(pymarc.Field("500", pymarc.Indicators(" ", " "), [note]))
    return record


def _cut(field: pymarc.Field) -> None:
    if field.data:
        field.data = field.data.encode()[: LONGEST_FIELD - 1].decode(errors="ignore")
    while field.subfields and (excess := _size(field) - LONGEST_FIELD) > 0:
        longest = max(field.subfields, key=lambda subfield: len(subfield.value))
        position = field.subfields.index(longest)
        rest = longest.value.encode()[:-excess].decode(errors="ignore")
        field.subfields[position : position + 1] = [longest._replace(value=rest)] if rest else []


def _size(field: pymarc.Field) -> int:
    return len(field.as_marc("utf-8"))
