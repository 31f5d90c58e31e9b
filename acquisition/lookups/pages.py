"""Reads addresses and pages by an admin's patterns: regular expressions, one on each line."""

import re
from contextlib import suppress
from typing import Any

from lxml import etree, html

from harvest.marc.text import clean

_NOT_CONTENT = ("head", "script", "style", "template", "nav", "aside", "footer", "select")
_INLINE = {"a", "abbr", "b", "em", "i", "small", "span", "strong", "sub", "sup", "time", "u"}
_BREAK = "\ue000"  # From the private use area: line ends in the source are mere spaces.


def find(patterns: str, text: str) -> list[str]:
    """All that is found by the first pattern that finds anything."""
    for pattern in filter(None, map(str.strip, patterns.splitlines())):
        hits = re.findall(pattern, text, re.IGNORECASE | re.MULTILINE)
        if found := [clean(hit)[:200] for hit in hits if hit.strip()]:
            return list(dict.fromkeys(found))
    return []


def page_text(body: bytes, charset: str | None, area: str = "") -> str:
    """What a visitor reads, with a line for each heading, paragraph or cell."""
    try:
        root: Any = html.document_fromstring(_as_utf8(body, charset), _parser())
    except etree.ParserError:
        return ""
    if not area:
        etree.strip_elements(root, *_NOT_CONTENT, with_tail=False)
    for element in root.iter(etree.Element):
        if element.tag not in _INLINE:
            element.text, element.tail = _on_new_line(element.text), _on_new_line(element.tail)
    try:
        parts = root.xpath(area) if area else [root]
    except etree.XPathError:  # A wrong function in a predicate shows only on a real page.
        return ""
    text = _BREAK.join(part if isinstance(part, str) else part.xpath("string()") for part in parts)
    return "\n".join(filter(None, map(clean, text.split(_BREAK))))


def _parser() -> Any:
    return html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)


def _as_utf8(body: bytes, charset: str | None) -> bytes:
    declared = re.search(rb"""charset=["']?([\w-]+)""", body[:2000])
    for encoding in ("utf-8", charset, declared and declared[1].decode()):
        with suppress(UnicodeError, LookupError):
            if encoding:
                return _printable(body.decode(encoding))
    return _printable(body.decode("cp1252", "replace"))


def _printable(text: str) -> bytes:
    return re.sub(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text).encode(errors="replace")


def _on_new_line(text: str | None) -> str:
    """lxml reads a reference such as `&#1;`, but does not take its character back."""
    return _BREAK + re.sub("[\0-\x08\x0b-\x1f\ufffe\uffff]", " ", text or "")
