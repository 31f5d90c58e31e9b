"""An OAI-PMH server that pages like the DNB's."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import NamedTuple

from sichtung.demo.server import Reply, StandIn

STAMP = "%Y-%m-%dT%H:%M:%SZ"


class OaiRecord(NamedTuple):
    record_id: str
    datestamp: datetime
    marcxml: bytes  # UTF-8, without an XML declaration.
    deleted: bool = False
    oai_set: str = "dnb:wv:reiheO"


class OaiStandIn(StandIn):
    def __init__(self, records: Iterable[OaiRecord], page_size: int = 50) -> None:
        self.records = list(records)
        self.page_size = page_size

    def answer(self, params: dict[str, str]) -> Reply:
        verb = params.get("verb", "")
        if verb == "Identify":
            return envelope(b"<Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>")
        if verb not in ("ListRecords", "ListIdentifiers"):
            return error("badVerb")
        selection = "|".join(params.get(name, "") for name in ("set", "from", "until"))
        selection, _, cursor = params.get("resumptionToken", f"{selection}|0").rpartition("|")
        if selection.count("|") != 2 or not cursor.isdigit():
            return error("badResumptionToken")
        return self._page(verb, selection, int(cursor))

    def _page(self, verb: str, selection: str, cursor: int) -> Reply:
        found = self._select(*selection.split("|"))
        if not found:
            return error("noRecordsMatch")
        end = cursor + self.page_size
        parts = list(map(_record if verb == "ListRecords" else _header, found[cursor:end]))
        if len(found) > self.page_size:
            token = f"{selection}|{end}" if end < len(found) else ""
            attributes = f'cursor="{cursor}" completeListSize="{len(found)}"'
            parts.append(f"<resumptionToken {attributes}>{token}</resumptionToken>".encode())
        return envelope(b"<%b>%b</%b>" % (verb.encode(), b"".join(parts), verb.encode()))

    def _select(self, oai_set: str, start: str, end: str) -> list[OaiRecord]:
        first, last = _moment(start or "1970-01-01", "00:00:00"), _moment(end or "9998-12-31")
        return [r for r in self.records if first <= r.datestamp <= last and r.oai_set == oai_set]


def envelope(content: bytes) -> Reply:
    head = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<responseDate>{datetime.now(UTC):{STAMP}}</responseDate><request/>"
    )
    return Reply(head.encode() + content + b"</OAI-PMH>")


def error(code: str) -> Reply:
    return envelope(f'<error code="{code}"/>'.encode())


def _moment(text: str, time_of_day: str = "23:59:59") -> datetime:
    return datetime.fromisoformat(text if "T" in text else f"{text}T{time_of_day}Z")


def _header(record: OaiRecord) -> bytes:
    status = ' status="deleted"' if record.deleted else ""
    return (
        f"<header{status}><identifier>oai:dnb.de/{record.oai_set}/{record.record_id}</identifier>"
        f"<datestamp>{record.datestamp.astimezone(UTC):{STAMP}}</datestamp>"
        f"<setSpec>{record.oai_set}</setSpec></header>"
    ).encode()


def _record(record: OaiRecord) -> bytes:
    metadata = b"<metadata>%b</metadata>" % record.marcxml if record.marcxml else b""
    return b"<record>%b%b</record>" % (_header(record), metadata)
