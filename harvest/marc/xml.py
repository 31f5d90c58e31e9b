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
        (_tag(control), (control.text or "").replace("\n", " "))
        for control in element.iterchildren("{*}controlfield")
    ]
    fields = [_field(child) for child in element.iterchildren("{*}datafield")]
    leader = (element.findtext("{*}leader") or "").replace("\n", " ")
    return Record(leader, controls, [field for field in fields if field.subfields])


def _tag(element: etree._Element) -> str:
    return element.get("tag", "").strip().zfill(3)[:3]


def _field(element: etree._Element) -> Field:
    indicators = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
    subfields = [
        ((subfield.get("code") or " ")[0], clean(_text(subfield)))
        for subfield in element.iterchildren("{*}subfield")
    ]
    return Field(_tag(element), indicators, subfields)


def _text(element: etree._Element) -> str:
    """With the text of stray markup inside it."""
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""
