"""Finds the MARC records in an XML document of any size.

Each record is cut out as bytes and parsed alone, so a broken one harms no other. The rest of the
document goes to an `Envelope`.
"""

import re
from collections.abc import Iterator

from harvest.readers.envelope import Envelope
from harvest.readers.item import BadInput, Item, check_stretch
from jobs.translation import gettext as _

_NAME = rb"(?:[\w.-]{1,40}:)?"
_MARC = _NAME + rb"(?:leader|controlfield|datafield)\b"
# A record is MARC if such an element comes before any wrapper of another record begins or ends.
_OTHER = rb"[^<]++|<!--.*?-->|<(?!!--|%b|/?%b(?:record|recordData|metadata)\b)" % (_MARC, _NAME)
_START = re.compile(
    rb"<%brecord(?:\s[^<>]*)?(?<!/)>(?=(?:%b)*+<%b)" % (_NAME, _OTHER, _MARC), re.DOTALL
)
_RECORD_TAG = re.compile(rb"record(?:Data)?(?:\s[^<>]*)?>")
_TAG_OPENING = re.compile(rb"<(/?)%b\Z" % _NAME)
_PROLOG = re.compile(rb"<\?xml\s[^>]*\?>|<!DOCTYPE[^>\[]*>|\xef\xbb\xbf", re.IGNORECASE)


def read_xml(chunks: Iterator[bytes], envelope: Envelope) -> Iterator[Item]:
    """The chunks are UTF-8."""
    buffer = b""
    for chunk in chunks:
        check_stretch(len(buffer))
        buffer += chunk
        if b"<!ENTITY" in buffer[:4096]:
            raise BadInput(_("it declares XML entities, which are not accepted"))
        done = 0
        while (start := _START.search(buffer, done)) and (end := _end_of(buffer, start)):
            markup = _PROLOG.sub(b"", buffer[done : start.start()])
            yield from envelope.feed(markup, buffer[start.start() : end])
            yield from _unpack(envelope)
            done = end
        buffer = buffer[done:]
    yield from envelope.close(_PROLOG.sub(b"", buffer))
    yield from _unpack(envelope)


def _end_of(buffer: bytes, start: re.Match[bytes]) -> int | None:
    """A record without its end tag ends where the next one begins or its wrapper closes."""
    own_end = b"</" + start[0][1:-1].split()[0]
    for found in _RECORD_TAG.finditer(buffer, start.end()):
        opening = _TAG_OPENING.search(buffer, max(found.start() - 43, 0), found.start())
        if opening and not _is_quoted(buffer, start.end(), opening.start()):
            if (wrapper := buffer.rfind(b"</metadata>", start.end(), found.start())) >= 0:
                return wrapper
            is_own = buffer[opening.start() : found.end() - 1].rstrip() == own_end
            return found.end() if is_own else opening.start()
    return None


def _is_quoted(buffer: bytes, start: int, position: int) -> bool:
    """Whether the position lies in a CDATA section or a comment."""
    opened = buffer.rfind(b"<!", start, position)
    if opened < 0:
        return False
    closing = b"-->" if buffer.startswith(b"<!--", opened) else b"]]>"
    return buffer.find(closing, opened, position) < 0 and buffer[opened + 2] in b"-["


def _unpack(envelope: Envelope) -> Iterator[Item]:
    while envelope.packed:
        yield from read_xml(iter([envelope.packed.pop(0)]), Envelope())
