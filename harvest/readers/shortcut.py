"""Reads regular MARCXML several times faster than a tree can be built and walked.

The markup between two subfield values is one of a few hundred strings, so each is checked and
translated only once. A record with anything unusual in it is left to the XML parser.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import repeat

from harvest.marc.record import SUBFIELD_MARK, Record
from harvest.marc.text import clean

_HEAD = re.compile(
    r"<record>\s*<leader>([ -%'-;=-~]*)</leader>"
    r"""((?:\s*<controlfield tag=(["'])\d{3}\3>[ -%'-;=-~]*</controlfield>)*)""",
    re.ASCII,
)
_CONTROL_FIELD = re.compile(r"tag=.(\d{3}).>([^<]*)")
_CONTROL_BYTES = bytes(range(32)).translate(None, b"\t\n\r")
_UNUSUAL_BYTES = bytes(range(32)) + b"<"
_MARKUP = re.compile(
    r'(?:\s*</datafield>\s*<datafield((?:\s+(?:tag="\w{3}"|ind[12]="[\w ]"))+)\s*>)?'
    r'\s*<subfield code="(\w)',
    re.ASCII,
)
_ATTRIBUTE = re.compile(r'(\w+)="([^"]*)"')
_TAIL = re.compile(r"\s*</datafield>\s*</record>", re.ASCII)
_REFERENCE = re.compile(r"&(#?\w{1,8};)?")
_NUMBER = re.compile(r"#(?:([0-9]+)|x([0-9a-fA-F]+));")
_ENTITIES = {"lt;": "<", "gt;": ">", "quot;": '"', "apos;": "'", "amp;": "&"}


class Unusual(Exception):
    pass


def read_regular(xml: str) -> Record:
    """Takes a `<record>` without attributes or prefixes. Raises `Unusual`."""
    if not (head := _HEAD.match(xml)):
        raise Unusual
    subfields = xml[head.end() :].split("</subfield>")
    if not _TAIL.fullmatch(subfields.pop()) or not subfields:
        raise Unusual
    subfields[0] = "</datafield>" + subfields[0]
    quote = head[3] or '"'
    markups, _, values = zip(*map(str.rpartition, subfields, repeat(quote + ">")), strict=True)
    parts = [""] * (2 * len(values))
    parts[::2], parts[1::2] = map(_MARKS[quote].__getitem__, markups), _cleaned(values)
    controls = "".join([f"\n{tag}{value}" for tag, value in _CONTROL_FIELD.findall(head[2])])
    return Record.from_text(f"LDR{head[1]}{controls}{''.join(parts)}")


def _cleaned(values: tuple[str, ...]) -> Iterable[str]:
    encoded = f" {' '.join(values)} ".encode()
    is_tidy = len(encoded.translate(None, _UNUSUAL_BYTES)) == len(encoded)
    if not is_tidy and len(encoded.translate(None, _CONTROL_BYTES + b"<")) < len(encoded):
        raise Unusual
    if not is_tidy or b"  " in encoded:
        return map(_text, values)
    return [value if value.isascii() and "&" not in value else _text(value) for value in values]


def _text(value: str) -> str:
    if "&" in value:
        parts = _REFERENCE.split(value)
        parts[1::2] = map(_character, parts[1::2])
        value = "".join(parts)
    return clean(value)


@lru_cache(maxsize=5000)
def _character(reference: str | None) -> str:
    if reference in _ENTITIES:
        return _ENTITIES[reference]
    if number := _NUMBER.fullmatch(reference or ""):
        code = int(number[1]) if number[1] else int(number[2], 16)
        is_unassigned = 0xD800 <= code < 0xE000 or code in (0xFFFE, 0xFFFF)
        if code in (9, 10, 13) or (32 <= code < 0x110000 and not is_unassigned):
            return chr(code)
    raise Unusual


class _Marks(dict[str, str]):
    """What `Record.as_text` has in place of some markup. A plain dict is the fastest cache."""

    def __init__(self, quote: str) -> None:
        self._quote = quote

    def __missing__(self, markup: str) -> str:
        if len(self) >= 5000:
            self.clear()
        if self._quote != '"' and '"' in markup:
            raise Unusual
        self[markup] = marks = _marks(markup.replace(self._quote, '"'))
        return marks


def _marks(markup: str) -> str:
    if len(markup) > 300 or not (match := _MARKUP.fullmatch(markup)):
        raise Unusual
    if not match[1]:
        return SUBFIELD_MARK + match[2]
    field = dict(_ATTRIBUTE.findall(match[1]))
    if "tag" not in field or len(field) != match[1].count("="):
        raise Unusual
    indicators = field.get("ind1", " ") + field.get("ind2", " ")
    return f"\n{field['tag']}{indicators}{SUBFIELD_MARK}{match[2]}"


_MARKS = {quote: _Marks(quote) for quote in "\"'"}
