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
    r"""((?:\s*<controlfield tag="\d{3}">[ -%'-;=-~]*</controlfield>)*)""",
    re.ASCII,
)
_CONTROL_FIELD = re.compile(r'tag="(\d{3})">([^<]*)')
_UNUSUAL_BYTES = bytes(range(32)) + b"<"
_MARKUP = re.compile(
    r'(?:\s*</datafield>\s*<datafield((?: (?:tag="\w{3}"|ind[12]="[\w ]"))+)>)?'
    r'\s*<subfield code="(\w)',
    re.ASCII,
)
_ATTRIBUTE = re.compile(r'(\w+)="([^"]*)"')
_TAIL = re.compile(r"\s*</datafield>\s*</record>", re.ASCII)
_OTHER_REFERENCE = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}


class Unusual(Exception):
    pass


def read_regular(xml: str) -> Record:
    """Takes a `<record>` without attributes or prefixes. Raises `Unusual`."""
    if not (head := _HEAD.match(xml)):
        raise Unusual
    *subfields, tail = ("</datafield>" + xml[head.end() :]).split("</subfield>")
    if not subfields or not _TAIL.fullmatch(tail):
        raise Unusual
    markups, _, values = zip(*map(str.rpartition, subfields, repeat('">')), strict=True)
    parts = [""] * (2 * len(values))
    parts[::2], parts[1::2] = map(_marks, markups), _cleaned(values)
    controls = "".join([f"\n{tag}{value}" for tag, value in _CONTROL_FIELD.findall(head[2])])
    return Record.from_text(f"LDR{head[1]}{controls}{_unescape(''.join(parts))}")


def _cleaned(values: tuple[str, ...]) -> Iterable[str]:
    text = " ".join(values)
    encoded = text.encode()
    if len(encoded.translate(None, _UNUSUAL_BYTES)) < len(encoded):
        raise Unusual
    if "  " in f" {text} ":
        return map(clean, values)
    return [value if value.isascii() else clean(value) for value in values]


@lru_cache(maxsize=5000)
def _marks(markup: str) -> str:
    """What `Record.as_text` has in place of this markup."""
    if len(markup) > 300 or not (match := _MARKUP.fullmatch(markup)):
        raise Unusual
    if not match[1]:
        return SUBFIELD_MARK + match[2]
    field = dict(_ATTRIBUTE.findall(match[1]))
    if "tag" not in field or len(field) != match[1].count("="):
        raise Unusual
    indicators = field.get("ind1", " ") + field.get("ind2", " ")
    return f"\n{field['tag']}{indicators}{SUBFIELD_MARK}{match[2]}"


def _unescape(text: str) -> str:
    if "&" in text:
        if _OTHER_REFERENCE.search(text):
            raise Unusual
        for entity, character in _ENTITIES.items():
            text = text.replace(entity, character)
    return text
