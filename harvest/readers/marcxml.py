"""The bytes of one MARCXML record, cut out of their document."""

import re
from contextlib import suppress

from lxml import etree

from harvest.marc.record import Record
from harvest.marc.xml import parse_xml, record_from_element
from harvest.readers.charsets import decoder_for, is_encoded_twice
from harvest.readers.foreign import PICA_XML
from harvest.readers.item import Unreadable
from harvest.readers.shortcut import Unusual, read_regular
from jobs.translation import gettext as _

_BARE_AMPERSAND = re.compile(rb"(<!\[CDATA\[.*?\]\]>)|&(?!#?\w+;)", re.DOTALL)
_CONTROL = re.compile(
    rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]"
    rb"|&#0*(?:[0-8]|1[124-9]|2\d|3[01]);|&#x0*(?:[0-8bcef]|1[\da-f]);",
    re.IGNORECASE,
)
_TEXT = re.compile(rb"[^<>]+")
_PREFIXED = re.compile(rb"""(</?)[\w.-]+:|\s[\w.-]+:[\w.-]+=(?:"[^"<]*"|'[^'<]*')(?=[^<>]*>)""")


def parse_record(raw: bytes) -> Record:
    # Namespaces may have been declared further out, so the record is read without them.
    start_tag, _bracket, content = raw.partition(b">")
    plain = b"<record>" + content
    if prefix := start_tag[1:].split()[0].removesuffix(b"record"):
        plain = plain.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
    if not is_encoded_twice(plain):
        with suppress(Unusual, UnicodeError):
            return read_regular(plain.decode())
    if PICA_XML.search(plain):
        raise Unreadable(_("It is PICA XML, not MARC."))
    decode, mended = decoder_for(plain)
    if not mended:
        with suppress(etree.XMLSyntaxError):
            return record_from_element(parse_xml(plain))
    # Each piece of text on its own, because MARC-8 would put an accent on the next "<".
    return _parse_repaired(_TEXT.sub(lambda found: decode(found[0]).encode(), plain))


def repair(data: bytes) -> bytes:
    """Mends the two faults that leave no doubt: a bare ampersand and control characters."""
    data = _CONTROL.sub(lambda found: b" " if found[0] in b"\x0b\x0c" else b"", data)
    return _BARE_AMPERSAND.sub(lambda found: found[1] or b"&amp;", data)


def no_record(raw: bytes) -> Record:
    raise Unreadable(_("It holds no MARC record."))


def _parse_repaired(data: bytes) -> Record:
    try:
        record = record_from_element(parse_xml(_PREFIXED.sub(rb"\1", repair(data))))
    except etree.XMLSyntaxError as error:
        message = _("The XML is not well-formed: %(error)s.")
        raise Unreadable(message % {"error": " ".join(error.msg.split())}) from error
    record.repaired = True
    return record
