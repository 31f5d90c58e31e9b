"""What stands around MARCXML records: a collection, an OAI-PMH or an SRU response.

The parser is strict, so a document that breaks off is noticed. It reads inside a root of our own,
where a DTD is a syntax error: no entity can be declared, let alone expanded.
"""

import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any
from xml.parsers import expat

from harvest.readers.item import BadInput, Item
from harvest.readers.marcxml import no_record, parse_record, repair
from jobs.translation import gettext as _

_PLACEHOLDER = "cut-out-record"
_LAST_END = re.compile(rb"(?s).*</(?:[\w.-]+:)?(?:OAI-PMH|collection|searchRetrieveResponse)\s*>")
_NEXT_DOCUMENT = re.compile(rb"<(?:[\w.-]+:)?(?:OAI-PMH|collection|searchRetrieve|record)|<[^>]*\Z")


class Envelope:
    def __init__(self) -> None:
        self.root = ""
        self.is_list = False  # It has an element in which records belong, though maybe none.
        self.token = ""
        self.size: int | None = None
        self.error_code = ""
        self.error = ""
        self.packed: list[bytes] = []  # SRU records that came as escaped text.
        self._items: list[Item] = []
        self._cut_out: list[bytes] = []
        self._path: list[str] = []
        self._text: list[str] = []
        self._header: dict[str, Any] = {}
        self._awaited_at: int | None = None  # Where a `record` began that has shown no MARC yet.
        self._recent = bytearray()
        self._forgotten = 0
        self._parser = expat.ParserCreate("UTF-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append
        self._parse(b"<input>")

    def feed(self, markup: bytes, record: bytes = b"") -> list[Item]:
        """Takes a stretch of the envelope and the record after it. Returns the finished items."""
        markup = _mended(markup)
        if record:
            markup += f'<{_PLACEHOLDER} n="{len(self._cut_out)}"/>'.encode()
            self._cut_out.append(record)
        self._parse(markup)
        items, self._items = self._items, []
        return items

    def close(self, markup: bytes) -> list[Item]:
        end = _LAST_END.match(markup)
        if end and not _NEXT_DOCUMENT.search(markup, end.end()):
            markup = end[0]  # Servers append their own notices.
        try:
            self._parse(_mended(markup) + b"</input>", is_final=True)
        except BadInput as error:
            raise BadInput(_("its XML is cut off or broken at the end")) from error
        return self._items

    def _parse(self, data: bytes, is_final: bool = False) -> None:
        self._recent += data
        try:
            self._parser.Parse(data, is_final)
        except expat.ExpatError as error:
            message = _("its XML is broken outside of the records (%(error)s)")
            raise BadInput(message % {"error": expat.ErrorString(error.code)}) from error

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self._path.append(name)
        self._text.clear()
        if len(self._path) == 2:
            self.root = name
        if name == _PLACEHOLDER:
            number = int(attributes["n"])
            self._add(Item(self._cut_out[number], parse_record, **self._header))
            self._cut_out[number] = b""
            self._header["shares_header"] = "identifier" in self._header
        elif name == "record" and self._awaited_at is None:
            self._awaited_at = self._parser.CurrentByteIndex
        elif name == "header":
            self._header = {"deleted": attributes.get("status") == "deleted"}
        elif name in ("collection", "ListRecords", "ListIdentifiers", "numberOfRecords"):
            self.is_list = True
        elif name == "resumptionToken":
            size = attributes.get("completeListSize", "").strip()
            self.size = int(size) if size.isdecimal() and len(size) < 10 else None
        elif name in ("error", "diagnostic"):
            self.error_code = attributes.get("code", name)

    def _end(self, _name: str) -> None:
        name, text = self._path.pop(), "".join(self._text).strip()
        parent = self._path[-1] if self._path else ""
        self._text.clear()
        if (parent, name) == ("header", "identifier"):
            self._header |= {"identifier": text, "origin": text}
        elif (parent, name) == ("header", "datestamp"):
            self._header["datestamp"] = _moment(text)
        elif (parent, name) == ("ListIdentifiers", "header"):
            self._add(Item(b"", no_record, **self._header))
        elif name == "record" and "record" not in self._path:
            self._end_record()
        elif name == "recordData" and text.startswith("<"):
            self.packed.append(text.encode())
            self._awaited_at = None
        elif name == "resumptionToken":
            self.token = text
        elif name in ("error", "message"):
            self.error = " ".join(text.split())[:200]

    def _end_record(self) -> None:
        if self._awaited_at is not None:
            end = self._recent.find(b">", self._parser.CurrentByteIndex - self._forgotten) + 1
            raw = bytes(self._recent[self._awaited_at - self._forgotten : end])
            self._add(Item(raw, no_record, **self._header))
        self._header = {}

    def _add(self, item: Item) -> None:
        self._items.append(item)
        self._awaited_at = None
        del self._recent[: self._parser.CurrentByteIndex - self._forgotten]
        self._forgotten = self._parser.CurrentByteIndex


def _mended(markup: bytes) -> bytes:
    return repair(markup if markup.isascii() else markup.decode(errors="replace").encode())


def _moment(datestamp: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(datestamp)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    return None
