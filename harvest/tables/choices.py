"""What a person may decide about a table, in a form or by a command's options."""

from argparse import ArgumentParser
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from harvest.marc.text import fold
from harvest.tables.errors import TableError
from jobs.translation import gettext as _

UNREAD = "none"  # The meaning of a column that is not read.
_FIELD = "column:"


@dataclass(frozen=True)
class Choices:
    """What is empty is found out from the file."""

    sheet: str = ""  # Its name or number.
    encoding: str = ""
    # Meanings by a column's number or heading. "Sheet!2" names a column of one sheet only.
    columns: dict[str, str] = field(default_factory=dict)

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> "Choices":
        pairs = (text.rpartition("=") for text in options.get("column") or [])
        columns = {column.strip(): meaning.strip() for column, _sign, meaning in pairs}
        if "" in columns:
            raise TableError(_("Name a column and its meaning, as in --column 2=none."))
        return cls(options.get("sheet") or "", options.get("encoding") or "", columns)

    @classmethod
    def from_form(cls, data: Mapping[str, Any], file_name: str) -> "Choices":
        """From the fields of `tables/preview.html`, unless they were about another file."""
        if data.get("previewed", file_name) != file_name:
            return cls()
        names = (name for name in data if name.startswith(_FIELD) and data[name])
        columns = {name.removeprefix(_FIELD): data[name] for name in names}
        return cls(data.get("sheet", ""), data.get("encoding", ""), columns)

    def meanings(self, sheet: str, headings: list[str], known: Collection[str]) -> dict[int, str]:
        """The chosen ones by index. `headings` has a text, perhaps empty, for each column."""
        chosen = {}
        for name, meaning in self.columns.items():
            if meaning != UNREAD and meaning not in known:
                message = _("A column cannot mean “%(name)s”; choose among %(known)s.")
                raise TableError(message % {"name": meaning, "known": ", ".join([*known, UNREAD])})
            if (index := column_index(name, sheet, headings)) is not None:
                chosen[index] = meaning
        return chosen


def column_index(name: str, sheet: str, headings: list[str]) -> int | None:
    name = name.removeprefix(f"{sheet}!")
    if name.isdecimal():
        return int(name) - 1 if 0 < int(name) <= len(headings) else None
    named = (n for n, heading in enumerate(headings) if heading and fold(heading) == fold(name))
    return headings.index(name) if name in headings else next(named, None)


def field_name(sheet: str, index: int) -> str:
    return f"{_FIELD}{sheet}!{index + 1}"


def add_options(parser: ArgumentParser, meanings: Collection[str]) -> None:
    parser.add_argument("--sheet", help="read only this sheet, by name or number")
    parser.add_argument("--encoding", help="such as utf-8 or cp1252, if it is not recognised")
    parser.add_argument(
        "--column",
        action="append",
        metavar="COLUMN=MEANING",
        help=f"what a column, by number or heading, holds: {', '.join([*meanings, UNREAD])}",
    )
