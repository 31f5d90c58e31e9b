"""Plain text. The byte order mark and CRLF are for Notepad."""

import codecs
from collections.abc import Iterable, Iterator

from acquisition.exports.entry import Entry, grouped_entries
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item, Layout

_INDENT = " " * 5


def write(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    yield codecs.BOM_UTF8
    for line in lines(items, layout):
        yield f"{line}\r\n".encode()


def lines(items: Iterable[Item], layout: Layout) -> Iterator[str]:
    yield from _underlined(one_line(layout.heading), "=")
    if layout.totals:
        yield from [*map(one_line, layout.totals), ""]
    for group, entries in grouped_entries(items, layout):
        yield from _underlined(group, "-")
        for entry in entries:
            yield from _entry(entry)


def _underlined(heading: str, mark: str) -> list[str]:
    return [heading, mark * min(len(heading), 78), ""] if heading else []


def _entry(entry: Entry) -> Iterator[str]:
    yield f"{f'{entry.number}.':4} {entry.title}"
    for warning in entry.warnings:
        yield f"{_INDENT}!! {warning}"
    for label, text in entry.facts:
        yield f"{_INDENT}{label and label + ':':20} {text}"
    yield ""
