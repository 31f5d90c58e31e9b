"""Turns text files into UTF-8, by their byte-order mark or XML declaration."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from harvest.readers.item import BadInput
from jobs.translation import gettext as _

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0\0\0": "utf-32-le",
    b"\0\0\0<": "utf-32-be",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")


def as_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = next(chunks, b"")
    encoding = _encoding_of(head)
    if encoding == "utf-8":  # Bytes that are not UTF-8 spoil one record, not the file.
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    try:
        for text in codecs.iterdecode(chain([head], chunks), encoding):
            yield text.encode()
    except UnicodeError as error:
        message = _("it is cut off or not valid %(encoding)s")
        raise BadInput(message % {"encoding": encoding}) from error


def _encoding_of(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if re.match(rb"([\t-~]\0){4}", head):
        return "utf-16-le"
    if re.match(rb"(\0[\t-~]){4}", head):
        return "utf-16-be"
    declared = _DECLARATION.match(head)
    return _declared_encoding(declared[1].decode()) if declared else "utf-8"


def _declared_encoding(name: str) -> str:
    try:
        "<".encode(name)  # Refuses the codecs that are not for text.
    except (LookupError, UnicodeError) as error:
        raise BadInput(_("its encoding %(name)s is unknown") % {"name": name}) from error
    # A declaration that could be read as single bytes is wrong about UTF-16.
    name = codecs.lookup(name).name
    return "utf-8" if name.startswith(("utf", "ascii")) else name
