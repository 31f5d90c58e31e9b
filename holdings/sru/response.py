"""Reads a searchRetrieve response of SRU 1.1, 1.2 or 2.0, and trusts nothing in it."""

from contextlib import suppress
from typing import NamedTuple

from lxml import etree

from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.marc.xml import parse_xml, record_from_element
from harvest.readers.marcxml import repair
from holdings.sru.errors import Garbled, Refused
from holdings.sru.pica import marc_from_pica, pica_fields


class Found(NamedTuple):
    record: Record
    # Where owners may be named: with the holdings records (ZDB), or the PICA+ fields.
    all_fields: list[Field]


class Page(NamedTuple):
    total: int
    records: list[Found]


def read_page(data: bytes) -> Page:
    root = _parse(data)
    _raise_diagnostic(root)  # These come with status 200, and with any count or none.
    total = (root.findtext("{*}numberOfRecords") or "").strip()
    if not (total.isdecimal() and len(total) < 12):
        raise Garbled(f"<{etree.QName(root).localname}> without numberOfRecords")
    return Page(int(total), [_found(element) for element in root.iter("{*}recordData")])


def _parse(data: bytes) -> etree._Element:
    with suppress(etree.XMLSyntaxError):
        return parse_xml(data)
    try:
        return parse_xml(repair(data.lstrip()))  # B3Kat leaves the & in its links unescaped.
    except etree.XMLSyntaxError as error:
        raise Garbled("HTML" if b"<html" in data[:500].lower() else error.msg) from error


def _raise_diagnostic(root: etree._Element) -> None:
    for diagnostic in root.iter("{*}diagnostic"):
        parts = (diagnostic.findtext("{*}" + name) for name in ("message", "details", "uri"))
        raise Refused(", ".join(clean(part) for part in parts if part)[:300])


def _found(data: etree._Element) -> Found:
    if len(data) == 0:  # Packed as a string, although XML was asked for.
        data = _parse((data.text or "").encode())
        _raise_diagnostic(data)
    elements = list(data.iter("{*}record"))
    if not elements or elements[0].find("{*}datafield") is None:
        raise Refused("recordData holds neither MARCXML nor PICA XML")
    if elements[0].find("{*}datafield[@tag='003@']") is not None:
        fields = pica_fields(elements[0])
        return Found(marc_from_pica(fields), fields)
    records = [record_from_element(element) for element in elements]
    return Found(records[0], [field for record in records for field in record.fields])
