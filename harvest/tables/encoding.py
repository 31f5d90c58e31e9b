"""From the bytes of a text file to its text."""

import codecs
import re

from harvest.tables.errors import TableError
from jobs.translation import gettext as _

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),  # Before UTF-16, whose mark it starts with.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
_CODE_PAGES = ["cp1252", "cp850", "mac_roman"]
_UMLAUTS = re.compile(r"(?<=[A-Za-z])[äöüß]|\b[ÄÖÜ](?=[a-z])")
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")
_CONTROLS = re.compile("[\0-\x08\x0e-\x19\x1d-\x1f]")
_ENCODED_TWICE = re.compile("Ã[¤¶¼Ÿ„–œ©¨]")  # UTF-8 that was opened as Windows-1252 and saved.


def decode(data: bytes) -> str:
    """The text, with `\\n` for every kind of line end."""
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding and encoding != "utf-8":
            raise TableError(_("The file is cut off, or it is not text.")) from error
        text = _decode_by_line(data)
    if _CONTROLS.search(text) or text.startswith("%PDF"):
        raise TableError(_("The file is neither text nor an XLSX workbook."))
    text = text.replace("\ufeff", "").replace("\x1a", "")  # Marks of joined files, DOS's file end.
    text = _ENCODED_TWICE.sub(lambda found: found[0].encode("cp1252").decode(), text)
    return re.sub("\r+\n?", "\n", text)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    return "utf-16-be" if start[::2].count(0) > len(start) / 4 else None


def _decode_by_line(data: bytes) -> str:
    """A list that several editors have added to can mix UTF-8 with a code page."""
    code_page = max(
        _CODE_PAGES, key=lambda name: len(_UMLAUTS.findall(data.decode(name, "ignore")))
    )
    lines = []
    for line in data.splitlines(keepends=True):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(
                line.decode("utf-8" if _UTF8_LETTER.search(line) else code_page, "replace")
            )
    return "".join(lines)
