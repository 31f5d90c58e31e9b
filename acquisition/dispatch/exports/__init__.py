"""Titles as files: for attachments, downloads and the `titles` command."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import Http404, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django_stubs_ext import StrOrPromise

from acquisition.dispatch.exports import jsonl
from acquisition.dispatch.exports.item import Item, items_of
from harvest.models import Title


class Format(NamedTuple):
    label: StrOrPromise
    extension: str
    content_type: str
    write: Callable[[Iterable[Item]], Iterator[bytes]]
    needs_records: bool = False


FORMATS = {"jsonl": Format("JSON Lines", "jsonl", "application/jsonl", jsonl.write)}


def export(titles: QuerySet[Title], format: str) -> Iterator[bytes]:
    chosen = FORMATS[format]
    return chosen.write(items_of(titles, chosen.needs_records))


def download(titles: QuerySet[Title], format: str, name: str) -> HttpResponseBase:
    """`format` is a key of FORMATS, `name` the file's name without its extension."""
    if format not in FORMATS:
        raise Http404
    chosen = FORMATS[format]
    disposition = content_disposition_header(True, f"{name}.{chosen.extension}")
    return StreamingHttpResponse(
        export(titles, format), chosen.content_type, headers={"Content-Disposition": disposition}
    )
