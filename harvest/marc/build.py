"""Writes MARCXML from a short notation, for made-up records in the demo and in tests.

LDR 00000nam a2200000uc 4500
001 9000000001
264 _1 $a München $b Isarverlag $c 2026
"""

import re

from lxml import etree

NAMESPACE = "http://www.loc.gov/MARC21/slim"
_SUBFIELD = re.compile(r" \$([a-z0-9]) ")


def marcxml(notation: str) -> bytes:
    record = etree.Element(f"{{{NAMESPACE}}}record", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    for line in filter(None, (line.lstrip() for line in notation.split("\n"))):
        tag, content = line[:3], line[4:]
        if tag == "LDR":
            _add(record, "leader").text = content
        elif tag < "010":
            _add(record, "controlfield", tag=tag).text = content
        else:
            indicators, *parts = _SUBFIELD.split(content)
            first, second = list(indicators.replace("_", " "))
            field = _add(record, "datafield", tag=tag, ind1=first, ind2=second)
            for code, value in zip(parts[::2], parts[1::2], strict=True):
                _add(field, "subfield", code=code).text = value
    return etree.tostring(record, encoding="UTF-8")


def _add(parent: etree._Element, name: str, **attributes: str) -> etree._Element:
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{name}", attributes)
