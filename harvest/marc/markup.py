"""Takes out what deliverers leave in the text: HTML, and printed marks for non-sorting words."""

import html
import re

from harvest.marc.record import SUBFIELD_MARK, Record
from harvest.marc.text import clean

PARAGRAPH = "\u2029"  # In a summary. A record's fields cannot hold a line break.

_ENTITY = re.compile(r"&(?:#[0-9]{1,7}\b;?|#[xX][0-9a-fA-F]{1,6}\b;?|[a-zA-Z]\w{1,30};)")
_NON_SORTING = re.compile(r"<<(?! )([^<>]{1,60})>>|¬([^¬ ][^¬]{0,30})¬(?!(?<= ¬)\w)")
# Only the tags that format text, since old headings have qualifiers such as <Berlin>.
_ATTRIBUTES = r"""(?: [\w:-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))* ?/?>"""
_BLOCK = re.compile(
    rf"(?i)</?(?:br|p|div|li|[uod]l|h[1-6r]|table|tbody|t[rdh]|blockquote|section){_ATTRIBUTES}"
)
_INLINE = re.compile(
    r"(?i)</?(?:[abiu]|em|strong|su[bp]|inf|span|font|small|big|cite|code|html|body|italic|bold"
    rf"|(?:jats|mml|o):[\w-]+){_ATTRIBUTES}|<!--[^<>]*-->|<style\b[^<>]*>[^<]*</style>"
)
_EXPONENT = re.compile(r"(?i)<sup>([-+0-9]+)</sup>")  # Or a million would become 106.
_RAISED = str.maketrans("-+0123456789", "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹")


def without_markup(record: Record) -> Record:
    text = record.as_text()
    if not _has_markup(text):
        return record
    lines = [_plain_line(line) if _has_markup(line) else line for line in text.split("\n")]
    plain = Record.from_text("\n".join(lines))
    plain.leader, plain.repaired = record.leader, record.repaired
    return plain


def plain_text(text: str) -> str:
    return _plain(text, " ") if _has_markup(text) else text


def _has_markup(text: str) -> bool:
    return "<" in text or "¬" in text or ("&" in text and bool(_ENTITY.search(text)))


def _plain_line(line: str) -> str:
    head, *subfields = line.split(SUBFIELD_MARK)
    if head.startswith(("024", "856")):  # A DOI or an address may hold any character.
        return line
    paragraph = PARAGRAPH if head.startswith("520") else " "
    values = [each[:1] + _plain(each[1:], paragraph) for each in subfields]
    return SUBFIELD_MARK.join([head, *values])


def _plain(value: str, paragraph: str) -> str:
    for _ in range(2):  # Some feeds escape twice.
        value = _ENTITY.sub(_character, value)
    value = _NON_SORTING.sub(lambda found: found[1] or found[2], value)
    value = _EXPONENT.sub(lambda found: found[1].translate(_RAISED), value)
    if "</" in value or paragraph == PARAGRAPH:  # Alone in a title, <I> is rather a numeral.
        value = _INLINE.sub("", value)
    blocks = _BLOCK.sub("\n", value.replace("\n", " ")).split("\n")
    return paragraph.join(filter(None, map(clean, blocks)))


def _character(entity: re.Match[str]) -> str:
    """Only whole names: `html.unescape` would also find "&not" in "Text&noten;"."""
    character = html.unescape(entity[0])
    return character if len(character) <= 2 else entity[0]
