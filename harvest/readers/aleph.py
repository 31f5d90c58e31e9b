"""Aleph sequential with MARC tags: `000000002 24510 L $$aTitle$$bSubtitle`."""

import re
from collections.abc import Iterator
from itertools import groupby

from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.readers.charsets import decoder_for
from harvest.readers.item import BadInput, Item, Unreadable, check_stretch
from jobs.translation import gettext as _

SIGNATURE = re.compile(rb"\s*\d{9} \w{3}.. \w ")
_LINE = re.compile(r"(\d{9}) (\w{3})(..) \w(?: (.*))?")


def read_aleph(chunks: Iterator[bytes]) -> Iterator[Item]:
    for _number, lines in groupby(_numbered_lines(chunks), key=lambda pair: pair[0]):
        raw = bytearray()
        for _number, line in lines:
            raw += line + b"\n"
            check_stretch(len(raw))
        yield Item(bytes(raw), parse_record)


def parse_record(raw: bytes) -> Record:
    leader, controls, fields = "", [], []
    decode, is_mended = decoder_for(raw)  # The format declares no encoding.
    for line in map(decode, raw.split(b"\n")[:-1]):
        if not (match := _LINE.fullmatch(re.sub(r"[\0-\x1f]", " ", line))):
            raise Unreadable(_("This is no Aleph field: %(line)s") % {"line": clean(line)[:60]})
        number, tag, indicators, content = match.groups("")
        if tag == "LDR":
            leader = content.replace("^", " ")
        elif tag.isdecimal() and content.startswith("$$"):
            parts = filter(None, content.split("$$"))
            fields.append(Field(tag, indicators, [(part[0], clean(part[1:])) for part in parts]))
        elif tag < "010":
            controls.append((tag, content.replace("^", " ")))
    if leader[6:10] == "M2.0":
        raise Unreadable(_("It has MAB tags, not MARC tags."))
    if "001" not in dict(controls):
        controls.insert(0, ("001", number))
    record = Record(leader, controls, fields)
    record.repaired = is_mended
    return record


def _numbered_lines(chunks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """A line without a system number counts as part of the record before it."""
    number = b""
    for line in _lines(chunks):
        if line[:9].isdigit():
            number = line[:9]
        if line.strip():
            yield number, line


def _lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        check_stretch(len(rest))
        *lines, rest = re.split(rb"[\r\n]", rest + chunk)
        yield from lines
    rest = rest.rstrip(b"\x1a")
    if rest.strip() and not re.match(SIGNATURE.pattern + rb".{4}", rest):
        raise BadInput(_("it is cut off in the middle of a line"))
    yield rest
