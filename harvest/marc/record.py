"""A MARC record in memory, whichever file form it came from. Its text is NFC.

A record is kept as lines of text, and a field is taken apart only when it is asked for: the
mapping reads less than half of them.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

SUBFIELD_MARK = "\x1f"
_SUBFIELD = re.compile(f"{SUBFIELD_MARK}(.)([^{SUBFIELD_MARK}]*)")


class Field(NamedTuple):
    tag: str
    indicators: str  # Always two characters.
    subfields: list[tuple[str, str]]

    def values(self, codes: str) -> list[str]:
        return [value for code, value in self.subfields if code in codes and value]

    def first(self, wanted: str) -> str:
        for code, value in self.subfields:
            if code == wanted:
                return value
        return ""


class Record:
    repaired = False  # The reader had to mend its markup.

    def __init__(self, leader: str, controls: list[tuple[str, str]], fields: list[Field]) -> None:
        lines = [tag + value for tag, value in controls]
        for tag, indicators, subfields in fields:
            lines.append(tag + indicators + "".join(SUBFIELD_MARK + c + v for c, v in subfields))
        self._load(leader, lines, "\n".join(lines))

    @classmethod
    def from_text(cls, text: str) -> Self:
        """The reverse of `as_text`."""
        leader, has_fields, rest = text.partition("\n")
        record = cls.__new__(cls)
        record._load(leader[3:], rest.split("\n") if has_fields else [], rest)
        return record

    def as_text(self) -> str:
        """A line for each field: the tag, then the indicators and marked subfields, or the value.

        The leader comes first, as `LDR` and without its lengths, so equal records give equal text.
        """
        leader = f"LDR00000{self.leader[5:9]}a2200000{self.leader[17:20]}4500"
        return f"{leader}\n{self._text}" if self._lines else leader

    @cached_property
    def controls(self) -> list[tuple[str, str]]:
        return [(line[:3], line[3:]) for line in self._lines if SUBFIELD_MARK not in line]

    @cached_property
    def fields(self) -> list[Field]:
        return [_field(line) for line in self._lines if SUBFIELD_MARK in line]

    def control(self, wanted: str) -> str:
        return self._by_tag[wanted][0][3:] if wanted in self._by_tag else ""

    def control_values(self, tag: str) -> list[str]:
        return [line[3:] for line in self._by_tag.get(tag, ())]

    def get(self, *tags: str) -> list[Field]:
        found: list[Field] = []
        for tag in tags:
            if tag in self._by_tag:
                found += map(_field, self._by_tag[tag])
        return found

    def values(self, tag: str, codes: str) -> list[str]:
        if tag not in self._by_tag:
            return []
        return _values_finder(codes)("\n".join(self._by_tag[tag]))

    def has(self, *tags: str) -> bool:
        return not self._by_tag.keys().isdisjoint(tags)

    @property
    def is_title(self) -> bool:
        """False for holdings, authority and classification records."""
        return self.leader[6] not in "quvwxyz"

    def _load(self, leader: str, lines: list[str], text: str) -> None:
        self.leader = leader.ljust(24)
        self._lines, self._text = lines, text
        by_tag: dict[str, list[str]] = defaultdict(list)
        for line in lines:
            by_tag[line[:3]].append(line)
        self._by_tag = by_tag


def _field(line: str) -> Field:
    # Without the detour through the named tuple's constructor, which is written in Python.
    return tuple.__new__(Field, (line[:3], line[3:5].ljust(2), _SUBFIELD.findall(line)))


@lru_cache
def _values_finder(codes: str) -> Callable[[str], list[str]]:
    return re.compile(f"{SUBFIELD_MARK}[{re.escape(codes)}]([^\n{SUBFIELD_MARK}]+)").findall
