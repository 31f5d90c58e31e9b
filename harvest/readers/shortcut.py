"""Reads regular MARCXML several times faster than a tree can be built and walked.

The markup between two subfield values is one of a few hundred strings, so each is checked and
translated only once. A record with anything unusual in it is left to the XML parser.
"""

import re
from functools import lru_cache

from harvest.marc.record import SUBFIELD_MARK, Record
from harvest.marc.text import clean

_HEAD = re.compile(
    r"<record>\s*<leader>([ -%'-;=-~]*)</leader>"
    r"""((?:\s*<controlfield tag="\d{3}">[ -%'-;=-~]*</controlfield>)*)""",
    re.ASCII,
)
_CONTROL_FIELD = re.compile(r'tag="(\d{3})">([^<]*)')
_VALUE = re.compile(r'">([^<\0-\x1f\ufffe\uffff]*+)</subfield>')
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
    if not (head := _HEAD.match(xml)) or ("&" in xml and _OTHER_REFERENCE.search(xml)):
        raise Unusual
    *parts, tail = _VALUE.split("</datafield>" + xml[head.end() :])
    if not parts or not _TAIL.fullmatch(tail):
        raise Unusual
    parts[::2] = map(_marks, parts[::2])
    parts[1::2] = [
        value.strip()
        if value.isascii() and "  " not in value and "&" not in value
        else _text(value)
        for value in parts[1::2]
    ]
    controls = "".join([f"\n{tag}{value}" for tag, value in _CONTROL_FIELD.findall(head[2])])
    return Record.from_text(f"LDR{head[1]}{controls}{''.join(parts)}")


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


def _text(value: str) -> str:
    if "&" in value:
        for entity, character in _ENTITIES.items():
            value = value.replace(entity, character)
    return clean(value)
