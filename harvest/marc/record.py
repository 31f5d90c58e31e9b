"""A MARC record in memory, whichever file form it came from. Its text is NFC."""

from collections.abc import Iterator
from typing import NamedTuple

SUBFIELD_MARK = "\x1f"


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
    def __init__(self, leader: str, controls: list[tuple[str, str]], fields: list[Field]) -> None:
        self.leader = leader.ljust(24)
        self.controls = controls
        self.fields = fields
        self._by_tag: dict[str, list[Field]] = {}
        for field in fields:
            self._by_tag.setdefault(field.tag, []).append(field)

    def control(self, wanted: str) -> str:
        return next((value for tag, value in self.controls if tag == wanted), "")

    def get(self, *tags: str) -> list[Field]:
        return [field for tag in tags for field in self._by_tag.get(tag, ())]

    def values(self, tag: str, codes: str) -> list[str]:
        return [value for field in self._by_tag.get(tag, ()) for value in field.values(codes)]

    @property
    def is_title(self) -> bool:
        """False for holdings, authority and classification records."""
        return self.leader[6] not in "quvwxyz"

    def as_text(self) -> str:
        """A line for each field: the tag, then the indicators and marked subfields, or the value.

        The leader comes first, as `LDR` and without its lengths, so equal records give equal text.
        """
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        yield f"LDR00000{self.leader[5:9]}a2200000{self.leader[17:20]}4500"
        for tag, value in self.controls:
            yield tag + value
        for tag, indicators, subfields in self.fields:
            yield tag + indicators + "".join(SUBFIELD_MARK + c + v for c, v in subfields)
