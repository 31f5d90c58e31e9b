"""RTF for Word: A4, and pure ASCII, so that no mail server can damage an umlaut."""

from collections.abc import Iterable, Iterator

from django.utils.translation import get_language

from acquisition.exports import escape
from acquisition.exports.entry import Entry, grouped_entries
from acquisition.exports.item import Item, Layout

_START = (
    r"{\rtf1\ansi\ansicpg1252\uc1\deff0{\fonttbl{\f0\fswiss\fcharset0 Arial;}}"
    r"{\colortbl;\red86\green97\blue113;\red163\green38\blue31;}"
    r"\paperw11906\paperh16838\margl1418\margr1134\margt1134\margb1134"
    r"{\footer\pard\qr\fs16\cf1\chpgn\par}"
)
_LANGUAGE_IDS = {"de": 1031, "en": 2057}  # For the spelling checker.


def write(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    return document(_paragraphs(items, layout))


def document(paragraphs: Iterable[str]) -> Iterator[bytes]:
    yield f"{_START}\\lang{_LANGUAGE_IDS.get((get_language() or '')[:2], 1024)}\r\n".encode()
    for each in paragraphs:
        yield f"{each}\r\n".encode("ascii")
    yield b"}"


def paragraph(style: str, *columns: str) -> str:
    """`style` is RTF. The columns are text, and are set apart by tabs."""
    text = r"\tab ".join(map(escape.rtf, columns))
    return rf"{{\pard\fs20{style} {text}\par}}"


def _paragraphs(items: Iterable[Item], layout: Layout) -> Iterator[str]:
    if layout.heading:
        yield paragraph(r"\sa120\b\fs28", layout.heading)
    for line in layout.totals:
        yield paragraph(r"\sa40", line)
    for group, entries in grouped_entries(items, layout):
        if group:
            yield paragraph(r"\sb360\keepn\brdrb\brdrs\brdrw10\brsp40\b\fs24", group)
        for entry in entries:
            yield from _entry(entry)


def _entry(entry: Entry) -> Iterator[str]:
    yield paragraph(r"\sb220\sa40\keepn\li560\fi-560\tx560\b", f"{entry.number}.", entry.title)
    for warning in entry.warnings:
        yield paragraph(r"\sa40\keepn\li560\b\cf2\fs18", warning)
    for position, fact in enumerate(entry.facts, 1):
        together = r"\keepn" if position < len(entry.facts) else ""
        yield paragraph(rf"{together}\li2700\fi-2140\tx2700\fs18", *fact)
