"""ISO 2709, in UTF-8 or MARC-8."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from pymarc.marc8 import marc8_to_unicode

from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.readers.item import BadInput, Item, Unreadable, check_stretch
from jobs.translation import gettext as _

# A leader, then the first entries of a directory.
SIGNATURE = re.compile(rb"(?:\A\s*|\x1d\s*)[ -~]{24}(?:\w{3}\d{9})+\x1e")
_PADDING = b"\r\n\t \0\x1a"
_ENTRY = re.compile(rb"(\w{3})(\d{4})(\d{5})")


def read_iso2709(chunks: Iterator[bytes]) -> Iterator[Item]:
    rest = b""
    for chunk in chunks:
        check_stretch(len(rest))
        *records, rest = (rest + chunk).split(b"\x1d")
        for raw in records:
            if raw := raw.lstrip(_PADDING):
                yield Item(raw + b"\x1d", parse_record)
    if rest.strip(_PADDING):
        raise BadInput(_("it is cut off in the middle of a record"))


def parse_record(raw: bytes) -> Record:
    decode = _decoder(raw)
    controls, fields = [], []
    try:
        for tag, content in _split_fields(raw):
            indicators, *parts = content.split(b"\x1f")
            if tag < "010" and not parts:
                controls.append((tag, re.sub(r"[\0-\x1f]", " ", decode(content))))
            elif subfields := [(_ascii(p[:1]), clean(decode(p[1:]))) for p in parts if p]:
                fields.append(Field(tag, _ascii(indicators[:2]).ljust(2), subfields))
    except UnicodeError as error:
        raise Unreadable(_("Its text is neither valid UTF-8 nor MARC-8.")) from error
    return Record(_ascii(raw[:24]), controls, fields)


def _split_fields(raw: bytes) -> Iterator[tuple[str, bytes]]:
    """Goes by the field terminators, as some deliverers count characters instead of bytes."""
    directory, *contents = raw[24:-1].removesuffix(b"\x1e").split(b"\x1e")
    entries = _ENTRY.findall(directory)
    if not entries or len(entries) * 12 != len(directory) or len(entries) != len(contents):
        raise Unreadable(_("Its directory does not match its fields."))
    by_offset = sorted(entries, key=lambda entry: entry[2])
    return zip((entry[0].decode() for entry in by_offset), contents, strict=True)


def _decoder(raw: bytes) -> Callable[[bytes], str]:
    """Leader/09 often says MARC-8 of a UTF-8 record. Real MARC-8 is hardly ever valid UTF-8."""
    if raw[9:10] == b"a":
        return bytes.decode
    with suppress(UnicodeError):
        if "\x1b" not in raw.decode():
            return bytes.decode
    return lambda data: str(marc8_to_unicode(data, hide_utf8_warnings=True))


def _ascii(data: bytes) -> str:
    return re.sub(rb"[^ -~]", b" ", data).decode()
