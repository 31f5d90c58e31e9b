"""What every reader yields."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from harvest import limits
from harvest.marc.record import Record
from jobs.errors import Problem
from jobs.translation import gettext as _


class BadInput(Problem):
    """A whole file or page is of no use."""


class Unreadable(Problem):
    """One record is of no use. Its neighbours are not affected."""


@dataclass
class Item:
    """One record as delivered. The last four fields come from an OAI-PMH header."""

    raw: bytes
    parse: Callable[[bytes], Record]
    origin: str = ""  # Where a person finds it: a file and position, or the OAI identifier.
    identifier: str = ""
    datestamp: datetime | None = None
    deleted: bool = False
    shares_header: bool = False  # With the item before it.

    @property
    def record(self) -> Record:
        """Parses it, or raises `Unreadable`."""
        if len(self.raw) > limits.RECORD:
            message = _("The record is larger than the limit of %(limit)d MB.")
            raise Unreadable(message % {"limit": limits.RECORD // limits.MB})
        return self.parse(self.raw)


def check_stretch(length: int) -> None:
    if length > limits.WITHOUT_RECORD:
        message = _("it has more than %(limit)d MB in which no record ends")
        raise BadInput(message % {"limit": limits.WITHOUT_RECORD // limits.MB})
