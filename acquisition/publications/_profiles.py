"""The few fields of a title by which its kin are found."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from acquisition.query.sql import among
from harvest.marc.record import Record
from harvest.marc.text import fold
from harvest.models import StoredRecord, Title
from holdings.matching.description import Description, describe

_IDS = ("namespace", "record_id", "related_ids", "replaced_ids")
_DESCRIBING = (
    *("title", "subtitle", "part", "volume", "level", "people", "bodies", "publishers", "year"),
    *("edition", "extent", "series_statements", "host", "languages", "media_type", "online"),
    *("file_formats", "isbns", "dois", "urns", "print_isbns", "online_isbns"),
)


@dataclass(eq=False)
class Profile:
    pk: int
    row: Any
    text: str = ""  # Of its record, if that has been read ahead.

    @cached_property
    def look(self) -> str:
        """The same for records that differ in nothing but their ids."""
        return _digest(repr(self.row[-len(_DESCRIBING) :])).hex()

    @property
    def digest(self) -> str:
        return self.look + _digest(repr(self.row[1 : len(_IDS) + 1])).hex()

    @cached_property
    def own(self) -> set[str]:
        row = self.row
        return {number.lower() for number in (*row.isbns, *row.dois, *row.urns)}

    @cached_property
    def names(self) -> set[str]:
        """All by which another record can point to this one."""
        return self.own | self._ids([self.row.record_id])

    @cached_property
    def other_forms(self) -> set[str]:
        return {*self.row.print_isbns, *self.row.online_isbns, *self._ids(self.row.related_ids)}

    @cached_property
    def replaced(self) -> set[str]:
        return self._ids(self.row.replaced_ids)

    @cached_property
    def keys(self) -> set[int]:
        row = self.row
        agents = [agent["name"].partition(",")[0] for agent in row.people or row.bodies]
        heading = [fold(f"{row.title} {row.part} {name}") for name in agents[:1]]
        texts = self.names | self.other_forms | self.replaced | set(heading)
        return {int.from_bytes(_digest(text), signed=True) for text in texts}

    @cached_property
    def description(self) -> Description:
        text = self.text or StoredRecord.objects.only("text").get(title=self.pk).text
        return describe(Record.from_text(text))

    def _ids(self, record_ids: list[str]) -> set[str]:
        return {f"{self.row.namespace}/{record_id}" for record_id in record_ids}


def profiles_of(title_ids: Iterable[int]) -> dict[int, Profile]:
    titles = Title.objects.filter(among(title_ids)).order_by("pk")
    rows = titles.values_list("pk", *_IDS, *_DESCRIBING, named=True)
    return {row[0]: Profile(row[0], row) for row in rows}


def read_records(profiles: Iterable[Profile]) -> None:
    """With one query, for those that are likely to be compared."""
    by_id = {profile.pk: profile for profile in profiles}
    for pk, text in StoredRecord.objects.filter(among(by_id)).values_list("pk", "text"):
        by_id[pk].text = text


def _digest(text: str) -> bytes:
    return hashlib.blake2b(text.encode(), digest_size=8).digest()
