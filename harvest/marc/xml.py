"""One MARCXML record, with or without a namespace."""

from lxml import etree

from harvest.marc.record import Field, Record
from harvest.marc.text import clean


def parse_xml(data: bytes) -> etree._Element:
    """Strict: raises `etree.XMLSyntaxError` for anything that is not well-formed."""
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
    return etree.fromstring(data, parser)


def record_from_element(element: etree._Element) -> Record:
    """Finds the fields at any depth, as some systems wrap them in elements of their own."""
    controls = [
        (_tag(control), _text(control).strip("\n").replace("\n", " "))
        for control in element.iter("{*}controlfield")
    ]
    fields = [_field(child) for child in element.iter("{*}datafield")]
    return Record(_leader(element), controls, [field for field in fields if field.subfields])


def _leader(record: etree._Element) -> str:
    """Its positions count from the first character after any indentation."""
    text = next(map(_text, record.iter("{*}leader")), "")
    if text.startswith(("\n", "\t")):
        text = text.strip() if text.strip()[:5].isdigit() else text.rstrip()[-24:]
    return "".join(each if " " <= each <= "~" else " " for each in text)


def _tag(element: etree._Element) -> str:
    return element.get("tag", "").strip().zfill(3)[:3]


def _field(element: etree._Element) -> Field:
    indicators = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
    subfields = [
        ((subfield.get("code") or " ")[0], clean(_text(subfield)))
        for subfield in element.iter("{*}subfield")
    ]
    return Field(_tag(element), indicators, subfields)


def _text(element: etree._Element) -> str:
    """With the text of stray markup inside it, but without comments."""
    return str(element.xpath("string()")) if len(element) else element.text or ""
