"""ISO 2709, in any of the encodings that `charsets` knows."""

import re
from collections.abc import Iterator

from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.readers.charsets import decoder_for
from harvest.readers.item import BadInput, Item, Unreadable, check_stretch
from jobs.translation import gettext as _

# A leader, then the first entries of a directory.
SIGNATURE = re.compile(rb"(?:\A\s*|\x1d\s*)[^\x1d-\x1f]{24,35}(?:\w{3}\d{9})+\x1e")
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
    leader, rest = _split_leader(raw)
    decode, is_mended = decoder_for(rest, says_marc8=leader[9:10] != "a")
    controls, fields = [], []
    try:
        for tag, content in _split_fields(rest):
            indicators, *parts = content.split(b"\x1f")
            if tag < "010" and not parts:
                controls.append((tag, re.sub(r"[\0-\x1f]", " ", decode(content))))
            elif subfields := [(_ascii(p[:1]), clean(decode(p[1:]))) for p in parts if p]:
                fields.append(Field(tag, _ascii(indicators[:2]).ljust(2), subfields))
    except UnicodeError as error:
        raise Unreadable(_("Its text is neither valid UTF-8 nor MARC-8.")) from error
    record = Record(leader, controls, fields)
    record.repaired = is_mended or not raw[:24].isascii()
    return record


def _split_leader(raw: bytes) -> tuple[str, bytes]:
    """A UTF-8 letter in it can make it longer, which shows in the length of the directory."""
    if raw[:24].isascii():
        return _ascii(raw[:24]), raw[24:]
    length = 24 + (raw.find(b"\x1e") - 24) % 12
    text = raw[:length].decode("latin-1" if length == 24 else "utf-8", "replace")
    return re.sub("[^ -~]", " ", text)[:24], raw[length:]


def _split_fields(rest: bytes) -> Iterator[tuple[str, bytes]]:
    """Goes by the field terminators, as some deliverers count characters instead of bytes."""
    directory, *contents = rest[:-1].removesuffix(b"\x1e").split(b"\x1e")
    entries = _ENTRY.findall(directory)
    if not entries or len(entries) * 12 != len(directory) or len(entries) != len(contents):
        raise Unreadable(_("Its directory does not match its fields."))
    by_offset = sorted(entries, key=lambda entry: entry[2])
    return zip((entry[0].decode() for entry in by_offset), contents, strict=True)


def _ascii(data: bytes) -> str:
    return re.sub(rb"[^ -~]", b" ", data).decode()
