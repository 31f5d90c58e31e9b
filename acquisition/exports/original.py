"""A stored record for passing on: with the deliverer's own text, non-sorting marks and all."""

import re
import zlib
from contextlib import suppress
from functools import lru_cache

import pymarc
from lxml import etree

from acquisition.exports.escape import UNFIT_FOR_XML
from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.marc.xml import parse_xml
from harvest.models import StoredRecord

_PREFIX = re.compile(rb"(</?)[\w.-]+:")  # It may have been declared outside the record.


def original_of(stored: StoredRecord) -> pymarc.Record:
    """Mends only the structure: the leader's lengths, missing indicators, unusable tags."""
    parsed = stored.parse()
    leader = _ascii(parsed.leader)
    record = pymarc.Record(force_utf8=True)
    record.leader = pymarc.Leader(f"00000{leader[5:9]}a2200000{leader[17:20]}4500")
    for tag, value in parsed.controls:
        if re.fullmatch("00[0-9]", tag):
            record.add_field(pymarc.Field(tag, data=UNFIT_FOR_XML.sub(" ", value)))
    for tag, indicators, subfields in _as_delivered(zlib.decompress(stored.original), parsed):
        if subfields and re.fullmatch("(?!00)[0-9A-Za-z]{3}", tag):
            values = [pymarc.Subfield(_ascii(c), UNFIT_FOR_XML.sub(" ", v)) for c, v in subfields]
            record.add_field(pymarc.Field(tag, pymarc.Indicators(*_ascii(indicators)), values))
    return record


def _as_delivered(data: bytes, parsed: Record) -> list[Field]:
    """The parsed fields, each value in its delivered form where that says the same."""
    delivered = {clean(value): value for value in _delivered_values(data)}
    return [
        field._replace(subfields=[(code, delivered.get(v, v)) for code, v in field.subfields])
        for field in parsed.fields
    ]


def _delivered_values(data: bytes) -> list[str]:
    """Empty for other forms and encodings, whose text is passed on as it was converted."""
    with suppress(etree.XMLSyntaxError, UnicodeDecodeError):
        if data.lstrip().startswith(b"<"):
            element = parse_xml(_PREFIX.sub(rb"\1", data))
            return [subfield.text or "" for subfield in element.iter("{*}subfield")]
        return re.findall("\x1f.([^\x1e\x1f]*)", data.decode())
    return []


@lru_cache
def _ascii(text: str) -> str:
    return "".join(character if " " <= character <= "~" else " " for character in text)
