"""Gets all records of one day, in spite of the server.

The day starts as one window. A window whose list fails is halved, down to single seconds, and the
records of a failing second are fetched one by one. What fails even then is left as a gap.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Self

from harvest.oai.client import Broken, Client, Page
from harvest.readers.item import Item
from harvest.readers.marcxml import no_record
from jobs.errors import Problem
from jobs.translation import gettext as _

DAY = 86_400
MOST_FUTILE = 20  # Failing seconds that bring nothing. With more, the whole day is broken.
MOST_EMPTY_PAGES = 100
_METADATA = re.compile(rb"<(?:\w+:)?metadata>\s*<\w")


class Incomplete(Problem):
    pass


class _Inconsistent(Broken):
    """The pages do not add up, which a second try often mends."""


@dataclass
class Position:
    """Where a walk stands. It can be saved as JSON, and a new walk goes on from it."""

    windows: list[list[int]]  # Those still to do, as first and last Unix second.
    finished: int = 0  # Records in the finished windows.
    expected: int | None = None  # The server's count for the day.
    # The list of the first window:
    token: str = ""
    listed: int = 0
    size: int | None = None

    @classmethod
    def start_of(cls, day: date) -> Self:
        start = int(datetime.combine(day, time(), UTC).timestamp())
        return cls([[start, start + DAY - 1]])

    @property
    def received(self) -> int:
        return self.finished + self.listed


Step = tuple[list[Item], Position]


def list_records(client: Client, first_day: date, last_day: date) -> Iterator[Item]:
    """Raises `Unavailable` or `Incomplete` unless it has yielded every record of these UTC days."""
    for number in range((last_day - first_day).days + 1):
        for items, _position in Walk(client, Position.start_of(first_day + timedelta(number))):
            yield from items


class Walk:
    """Yields each page's items, and the position to save together with them."""

    def __init__(self, client: Client, position: Position) -> None:
        self.client, self.at = client, deepcopy(position)
        self._yielded: set[int] = set()
        self._gaps: list[str] = []
        self._futile = 0
        self._last_list: set[str] = set()
        # Without a count, nothing would show that the list has shifted in the meantime.
        if self.at.size is None or not self.at.token:
            self._rewind()

    def __iter__(self) -> Iterator[Step]:
        while len(self._gaps) < len(self.at.windows) and self._futile < MOST_FUTILE:
            start, end = self.at.windows[0]
            self.client.patient = end - start == DAY - 1
            try:
                yield from self._list_twice(start, end)
            except Broken as error:
                self._rewind()
                reason = str(error)
                yield from self._narrow_down(start, end, reason)
            else:
                self._finish_window()
            yield [], deepcopy(self.at)
        if self.at.windows:
            raise Incomplete(self._gaps[0] if self._gaps else reason)
        if self.at.finished < (self.at.expected or 0):
            raise Incomplete(_miscount(self.at.expected or 0, self.at.finished))

    def _list_twice(self, start: int, end: int) -> Iterator[Step]:
        try:
            yield from self._list(start, end)
        except _Inconsistent:
            self._rewind()
            yield from self._list(start, end)

    def _list(self, start: int, end: int) -> Iterator[Step]:
        seen: set[str] = set()
        repeats, latest_size = 0, self.at.size
        for page in self._pages(start, end):
            identifiers = _identifiers(page.items)
            fresh = set(identifiers) - seen
            if identifiers and not fresh:
                self._check_count(_("the server repeats a page"))
                return
            seen |= fresh
            repeats += len(identifiers) - len(fresh)
            self.at.listed += len(fresh)
            if page.size is not None:
                self.at.size, latest_size = max(page.size, self.at.size or 0), page.size
            if end - start == DAY - 1:
                self.at.expected = self.at.size
            yield self._step(self._with_metadata(page.items))
        # Where paging cannot be to blame, the server has listed and counted a record twice.
        if start == end or self.at.listed + repeats == len(identifiers):
            self.at.listed += repeats
        # A count can shrink because it was an estimate, or because a record has left the list and
        # shifted another past us. Only in the first case does a second pass bring the same records.
        if seen == self._last_list:
            self.at.size = latest_size
            self.at.expected = latest_size if end - start == DAY - 1 else self.at.expected
        self._last_list = seen
        if self.at.size is not None:
            self._check_count(_miscount(self.at.size, self.at.listed))

    def _pages(self, start: int, end: int, verb: str = "ListRecords") -> Iterator[Page]:
        tokens, empty_pages = {self.at.token}, 0
        if not self.at.token:
            page = self.client.first_page(start, end, verb)
        elif (page := self.client.next_page(self.at.token)).size != self.at.size:
            raise _Inconsistent(_("the list has changed since the interruption"))
        while True:
            is_stuck = page.token in tokens or empty_pages > MOST_EMPTY_PAGES
            self.at.token = "" if is_stuck else page.token
            yield page
            if not page.token:
                return
            if is_stuck:
                self._check_count(_("the server repeats a resumption token"))
                return
            tokens.add(page.token)
            empty_pages += not page.items
            page = self.client.next_page(page.token, verb)
            if page.error_code:
                self._check_count(f"{page.error_code} {page.error}".strip())
                return

    def _check_count(self, complaint: str) -> None:
        if self.at.size is None or self.at.listed < self.at.size:
            raise _Inconsistent(complaint)

    def _narrow_down(self, start: int, end: int, reason: str) -> Iterator[Step]:
        if start < end and self.client.knows_seconds:
            middle = (start + end) // 2
            self.at.windows[:1] = [[start, middle], [middle + 1, end]]
            return
        with suppress(Broken):
            yield from self._one_by_one(start, end)
            self._futile += not self.at.listed
            self._finish_window()
            return
        self._futile += 1
        self._rewind()
        self.at.windows.append(self.at.windows.pop(0))
        moment = f"{datetime.fromtimestamp(start, UTC):%H:%M:%S}"
        message = _("the records of %(time)s UTC cannot be fetched (%(reason)s)")
        self._gaps.append(message % {"time": moment, "reason": reason} if start == end else reason)

    def _one_by_one(self, start: int, end: int) -> Iterator[Step]:
        self.client.patient = False
        headers = []
        for page in self._pages(start, end, "ListIdentifiers"):
            headers += page.items
            size = page.size
        self._rewind()
        items = self._with_metadata(headers)
        yield self._step([item for item in items if item.deleted or item.raw])
        count = len(set(_identifiers(headers)))
        if count < (size or 0) or not all(item.deleted or item.raw for item in items):
            raise Broken
        self.at.listed = count

    def _with_metadata(self, items: list[Item]) -> list[Item]:
        """Asks separately for each live record that came as a bare header."""
        return [
            each
            for item in items
            for each in (_is_bare(item) and self.client.get_record(item.identifier)) or [item]
        ]

    def _step(self, items: list[Item]) -> Step:
        """Leaves out what an earlier try has delivered."""
        keys = [hash((item.identifier, item.datestamp, item.raw)) for item in items]
        new = [item for item, key in zip(items, keys, strict=True) if key not in self._yielded]
        self._yielded.update(keys)
        return new, deepcopy(self.at)

    def _finish_window(self) -> None:
        self.at.finished += self.at.listed
        self.at.windows.pop(0)
        self._rewind()

    def _rewind(self) -> None:
        self.at.token, self.at.listed, self.at.size = "", 0, None


def _identifiers(items: list[Item]) -> list[str]:
    """One for each header. Several MARC records, such as a title and its holdings, share theirs."""
    return [item.identifier or str(hash(item.raw)) for item in items if not item.shares_header]


def _is_bare(item: Item) -> bool:
    return item.parse is no_record and not item.deleted and not _METADATA.search(item.raw)


def _miscount(announced: int, received: int) -> str:
    message = _("the server announced %(announced)d records, but sent %(received)d")
    return message % {"announced": announced, "received": received}
