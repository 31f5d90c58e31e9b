"""One MARCXML record, with or without a namespace."""

from lxml import etree

from harvest.marc.record import Field, Record
from harvest.marc.text import clean


def parse_xml(data: bytes) -> etree._Element:
    """Strict: raises `etree.XMLSyntaxError` for anything that is not well-formed."""
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
    return etree.fromstring(data, parser)


def record_from_element(element: etree._Element) -> Record:
    controls = [
        (control.get("tag", ""), (control.text or "").replace("\n", " "))
        for control in element.iterchildren("{*}controlfield")
    ]
    fields = [_field(child) for child in element.iterchildren("{*}datafield")]
    return Record(element.findtext("{*}leader") or "", controls, fields)


def _field(element: etree._Element) -> Field:
    indicators = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
    subfields = [
        (subfield.get("code") or " ", clean(subfield.text or ""))
        for subfield in element.iterchildren("{*}subfield")
    ]
    return Field(element.get("tag", ""), indicators, subfields)
