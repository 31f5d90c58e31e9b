"""Reads a searchRetrieve response of SRU 1.1, 1.2 or 2.0, and trusts nothing in it."""

from typing import NamedTuple

from lxml import etree

from harvest.marc.record import Record
from harvest.marc.text import clean
from harvest.marc.xml import parse_xml, record_from_element
from holdings.sru.errors import Garbled, Refused
from holdings.sru.pica import marc_from_pica


class Page(NamedTuple):
    total: int
    records: list[Record]


def read_page(data: bytes) -> Page:
    root = _parse(data)
    _raise_diagnostic(root)  # These come with status 200, and with any count or none.
    total = (root.findtext("{*}numberOfRecords") or "").strip()
    if not (total.isdecimal() and len(total) < 12):
        raise Garbled(f"<{etree.QName(root).localname}> without numberOfRecords")
    return Page(int(total), [_record(element) for element in root.iter("{*}recordData")])


def _parse(data: bytes) -> etree._Element:
    try:
        return parse_xml(data.lstrip())
    except etree.XMLSyntaxError as error:
        raise Garbled("HTML" if b"<html" in data[:500].lower() else error.msg) from error


def _raise_diagnostic(root: etree._Element) -> None:
    for diagnostic in root.iter("{*}diagnostic"):
        parts = (diagnostic.findtext("{*}" + name) for name in ("message", "details", "uri"))
        raise Refused(", ".join(clean(part) for part in parts if part)[:300])


def _record(data: etree._Element) -> Record:
    """The title record, with the locations of the holdings records that follow it (ZDB)."""
    if len(data) == 0:  # Packed as a string, although XML was asked for.
        data = _parse((data.text or "").encode())
        _raise_diagnostic(data)
    records = [record_from_element(element) for element in data.iter("{*}record")]
    if not records or not records[0].fields:
        raise Refused("recordData holds neither MARCXML nor PICA XML")
    first, *holdings = records
    if first.get("003@"):
        return marc_from_pica(first)
    locations = [field for record in holdings for field in record.get("852")]
    return Record(first.leader, first.controls, first.fields + locations)
