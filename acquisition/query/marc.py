"""Indexes for any MARC field, searched in `StoredRecord.text`."""

import re
from dataclasses import dataclass

from django.db.models import OuterRef, Q, Subquery

from acquisition.query import patterns
from acquisition.query.kinds import Kind
from acquisition.query.sql import condition, never
from acquisition.query.syntax import Clause
from harvest.models import StoredRecord

_CONTROL = re.compile(r"(?:marc\.)?(ldr|00\d)(?:/(\d{1,2}))?")
_DATA = re.compile(r"(?:marc\.)?((?!00)\d[\dx]{2})(?:/([\d_?]{2}))?(?:[.$]([a-z\d]+))?")


@dataclass
class ControlField(Kind):
    tag: str
    position: str | None

    def equals(self, value: str, clause: Clause) -> Q:
        if not value:
            return ~_has_line(self.tag)
        code = patterns.code_pattern(value).replace("_", "[ _]")
        if self.position is None:
            return _has_line(f"{self.tag}{code} *(?:$|\n)")
        return _has_line(f"{self.tag}[^\n]{{{int(self.position)}}}{code}")


@dataclass
class DataField(Kind):
    start: str  # Matches a line up to where the subfield's value begins.

    def equals(self, value: str, clause: Clause) -> Q:
        if value in ("", "*"):
            return _has_line(self.start) if value else ~_has_line(self.start)
        return self.equals_any([value], clause)

    def equals_any(self, values: list[str], clause: Clause) -> Q:
        phrases = [
            patterns.phrase(words) for value in values if (words := patterns.words_of(value))
        ]
        if not phrases:
            return never()
        skipped = "" if clause.relation == "==" else f"(?:[^\n\x1f]*{patterns.GAP})?"
        end = "" if clause.relation == "==" else f"|{patterns.GAP}"
        phrase = f"{patterns.GAP}*(?:{'|'.join(phrases)}){patterns.GAP}*"
        return _has_line(f"{self.start}{skipped}{phrase}(?:$|[\n\x1f]{end})")


def marc_index(name: str) -> Kind | None:
    """For names such as `marc.502`, `marc.264.b`, `marc.264/?1.b` and `marc.008/23`."""
    if control := _CONTROL.fullmatch(name):
        return ControlField(control[1].upper(), control[2])
    if not (data := _DATA.fullmatch(name)):
        return None
    indicators = (data[2] or "??").replace("_", " ").replace("?", "[^\n]")
    codes = f"[{data[3]}]" if data[3] else "[^\n]"
    return DataField(f"{data[1].replace('x', '[0-9]')}{indicators}[^\n]*\x1f{codes}")


def _has_line(pattern: str) -> Q:
    text = Subquery(StoredRecord.objects.filter(title=OuterRef("pk")).values("text"))
    return condition("({0} ~ {1}) IS TRUE", text, f"(?:^|\n){pattern}")
