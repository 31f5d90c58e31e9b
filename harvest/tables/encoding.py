"""From the bytes of a text file to its text."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

from harvest.tables import limits
from harvest.tables.errors import TableError
from jobs.translation import gettext as _

# Those that a form offers. A command takes any name that Python knows.
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "iso8859-15": "ISO 8859-15",
    "cp850": "MS-DOS (850)",
    "mac_roman": "Macintosh",
}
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
_BINARY = re.compile(r"%PDF|\d{5}[^\n]{19}\d{12,}\x1e")  # The second is ISO 2709.
_STRAY_SHARE = 0.03  # Of random bytes, 9% are control characters.
_ENCODED_TWICE = re.compile("Ã[¤¶¼Ÿ„–œ©¨]")  # UTF-8 that was opened as Windows-1252 and saved.
_OTHER_SCRIPT = re.compile(r"[¡-ÿ]{4,}")  # No Western word: the code page is another one.
_LINE_END = re.compile("\r+\n?")


def decode(data: bytes) -> str:
    """The text, with `\\n` for every kind of line end."""
    return "\n".join(TextFile(io.BytesIO(data)))


class TextFile:
    """The lines of a file of any size. `encoding` is the one chosen, or found so far."""

    def __init__(self, file: IO[bytes], encoding: str = "") -> None:
        self.encoding = encoding
        self._file = file
        self._code_page = ""

    def __iter__(self) -> Iterator[str]:
        rest = ""
        for number, text in enumerate(self._texts()):
            if number == 0:
                _refuse_binary(text[:10_000])
            text = rest + text
            whole = text.rstrip("\r")  # Its line feed may be in the next block.
            *lines, rest = _mended(whole).split("\n")
            rest += text[len(whole) :]
            if len(rest) > limits.LINE:
                raise TableError(_("The file has a line of more than 1 MB."))
            yield from lines
        yield from _mended(rest).split("\n")

    def _texts(self) -> Iterator[str]:
        marked = _marked_encoding(self._file.read(2000))
        self._file.seek(0)
        if self.encoding == "utf-16" and marked and marked.startswith("utf-16"):
            self.encoding = marked  # With the order of its bytes.
        if self.encoding or marked not in (None, "utf-8"):
            yield from self._in_one_encoding(self.encoding or str(marked))
            return
        self.encoding = "utf-8"
        while block := self._file.read(limits.LINE):
            yield self._guessed(block + self._file.readline(limits.LINE))

    def _in_one_encoding(self, encoding: str) -> Iterator[str]:
        is_chosen, self.encoding = bool(self.encoding), encoding
        try:
            b"a".decode(encoding, "ignore")  # Also refuses codecs such as "hex".
            decoder = codecs.getincrementaldecoder(encoding)()
            while block := self._file.read(limits.LINE):
                yield decoder.decode(block)
            yield decoder.decode(b"", final=True)
        except LookupError as error:
            raise TableError(_("There is no encoding “%(name)s”.") % {"name": encoding}) from error
        except UnicodeError as error:
            if is_chosen:
                message = _("The file is not encoded as %(name)s.")
                raise TableError(message % {"name": encoding}) from error
            raise TableError(_("The file is cut off, or it is not text.")) from error

    def _guessed(self, block: bytes) -> str:
        """A list that several editors have added to can mix UTF-8 with a code page."""
        try:
            return block.decode()
        except UnicodeDecodeError:
            self._code_page = self._code_page or max(
                _CODE_PAGES, key=lambda name: len(_UMLAUTS.findall(block.decode(name, "ignore")))
            )
            return "".join(map(self._guessed_line, block.splitlines(keepends=True)))

    def _guessed_line(self, line: bytes) -> str:
        try:
            return line.decode()
        except UnicodeDecodeError:
            if _UTF8_LETTER.search(line):
                return line.decode(errors="replace")
            self.encoding = self._code_page
            text = line.removeprefix(codecs.BOM_UTF8).decode(self._code_page, "replace")
            return _OTHER_SCRIPT.sub("\ufffd", text)


def _refuse_binary(start: str) -> None:
    if len(_CONTROLS.findall(start)) > max(2, len(start) * _STRAY_SHARE) or _BINARY.match(start):
        raise TableError(_("The file is neither text nor an XLSX workbook."))


def _mended(text: str) -> str:
    text = text.replace("\ufeff", "").replace("\x1a", "")  # Marks of joined files, DOS's file end.
    if "Ã" in text:
        text = _ENCODED_TWICE.sub(lambda found: found[0].encode("cp1252").decode(), text)
    return _LINE_END.sub("\n", text) if "\r" in text else text


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    return "utf-16-be" if start[::2].count(0) > len(start) / 4 else None
