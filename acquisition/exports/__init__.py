"""Titles as files: for attachments, downloads and the `titles` command."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import Http404, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header

from acquisition.exports import jsonl, marc, ris, rtf, table, txt
from acquisition.exports.item import Item, Layout, items_of
from harvest.models import Title


class Format(NamedTuple):
    label: str
    extension: str
    content_type: str
    write: Callable[[Iterable[Item], Layout], Iterator[bytes]]
    needs_records: bool = False


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMATS = {
    "txt": Format("Text (TXT)", "txt", "text/plain; charset=utf-8", txt.write),
    "rtf": Format("Word (RTF)", "rtf", "application/rtf", rtf.write),
    "xlsx": Format("Excel (XLSX)", "xlsx", _XLSX, table.write_xlsx),
    "csv": Format("CSV", "csv", "text/csv; charset=utf-8", table.write_csv),
    "ris": Format("Citavi, Zotero (RIS)", "ris", "application/x-research-info-systems", ris.write),
    "marcxml": Format("MARCXML", "xml", "application/marcxml+xml", marc.write_xml, True),
    "iso2709": Format("MARC (ISO 2709)", "mrc", "application/marc", marc.write_iso2709, True),
    "jsonl": Format("JSON Lines", "jsonl", "application/jsonl", jsonl.write),
}


def export(titles: QuerySet[Title], format: str) -> Iterator[bytes]:
    chosen = FORMATS[format]
    return chosen.write(items_of(titles, chosen.needs_records), Layout())


def download(titles: QuerySet[Title], format: str, name: str) -> HttpResponseBase:
    """`format` is a key of FORMATS, `name` the file's name without its extension."""
    if format not in FORMATS:
        raise Http404
    chosen = FORMATS[format]
    disposition = content_disposition_header(True, f"{name}.{chosen.extension}")
    return StreamingHttpResponse(
        export(titles, format), chosen.content_type, headers={"Content-Disposition": disposition}
    )
