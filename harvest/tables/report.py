"""How a file was read: its sheets, the meanings of its columns, and the fate of every row."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from harvest.tables.choices import UNREAD, Choices, column_index, field_name
from harvest.tables.encoding import ENCODINGS, TextFile
from harvest.tables.errors import TableError
from harvest.tables.rows import Row
from harvest.tables.sheets import Sheet
from jobs.translation import gettext as _

_SHOWN_ROWS = 5
_MOST_NOTES = 1000  # Of each kind. Further rows are only counted.


class Column(NamedTuple):
    field: str
    heading: str
    meaning: str  # In words.
    chosen: str


@dataclass
class Layout:
    sheet: str
    headings: list[str]  # One for each column; empty where it has none.
    sample: list[list[str]]
    chosen: dict[int, str]
    labels: Mapping[str, str]
    meanings: dict[int, str] = field(default_factory=dict)

    def columns(self) -> list[Column]:
        return [
            Column(
                field_name(self.sheet, index),
                heading,
                self.labels.get(self.meanings.get(index, UNREAD), ""),
                self.chosen.get(index, ""),
            )
            for index, heading in enumerate(self.headings)
        ]


@dataclass
class Report:
    """Each row that is not blank is counted once: as read, as skipped or as warned about."""

    choices: Choices = field(default_factory=Choices)
    sheets: list[str] = field(default_factory=list)
    text: TextFile | None = None  # The last one read.
    layouts: list[Layout] = field(default_factory=list)
    read: int = 0
    skipped: int = 0
    warned: int = 0
    skips: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    is_partial: bool = False  # A preview stopped before the end.

    @property
    def rows(self) -> int:
        return self.read + self.skipped + self.warned

    @property
    def encodings(self) -> Mapping[str, str]:
        return ENCODINGS

    @property
    def encoding_name(self) -> str:
        encoding = self.text.encoding if self.text else ""
        return ENCODINGS.get(encoding, encoding.upper())

    def summary(self) -> str:
        text = _("Rows: %(rows)s; read: %(read)s, skipped: %(skipped)s, with a warning: %(warned)s")
        return text % (vars(self) | {"rows": self.rows})

    def remarks(self) -> list[str]:
        """What each column was taken for, and what was not simply read."""
        lines = []
        for layout in self.layouts:
            said = (
                f"{column.heading or number} = {layout.meanings[number - 1]}"
                for number, column in enumerate(layout.columns(), 1)
                if column.meaning
            )
            lines.append(located(layout.sheet, _("Columns: %(list)s") % {"list": ", ".join(said)}))
        return lines + self.skips + self.warnings

    def chosen_sheets(self, sheets: Iterable[Sheet]) -> Iterator[Sheet]:
        """The one that was chosen, or else all visible ones. The others are counted as skipped."""
        wanted, is_found = self.choices.sheet.casefold(), False
        for number, sheet in enumerate(sheets, 1):
            self.sheets.append(sheet.name)
            is_chosen = wanted in (sheet.name.casefold(), str(number))
            if sheet.is_table and (is_chosen if wanted else not sheet.is_hidden):
                is_found, self.text = True, sheet.text or self.text
                yield sheet
            elif not sheet.is_table:
                self.skip(_("“%(name)s” is not a table.") % {"name": sheet.name}, rows=0)
            else:
                reason = _("Another sheet was chosen.") if wanted else _("It is hidden.")
                self.skip_sheet(sheet.name, sum(1 for _row in sheet.rows), reason)
        if wanted and not is_found:
            message = _("There is no sheet “%(name)s”; there are %(known)s.")
            known = ", ".join(filter(None, self.sheets)) or "1"
            raise TableError(message % {"name": self.choices.sheet, "known": known})

    def lay_out(
        self, sheet: str, header: Row | None, body: list[Row], labels: Mapping[str, str]
    ) -> Layout:
        """Notes a sheet for the preview. The reader fills in the `meanings`."""
        width = max((len(row.cells) for row in [*body, *filter(None, [header])]), default=0)
        headings = [header.cell(index) if header else "" for index in range(width)]
        sample = [[row.cell(index) for index in range(width)] for row in body[:_SHOWN_ROWS]]
        layout = Layout(sheet, headings, sample, {}, labels)
        self.layouts.append(layout)
        layout.chosen = self.choices.meanings(sheet, headings, labels)
        return layout

    def check_chosen_columns(self) -> None:
        """A mistyped option must not pass for obeyed."""
        for name in self.choices.columns:
            indexes = (column_index(name, each.sheet, each.headings) for each in self.layouts)
            if "!" not in name and all(index is None for index in indexes):
                raise TableError(_("There is no column “%(name)s”.") % {"name": name})

    def skip(self, note: str, sheet: str = "", rows: int = 1) -> None:
        self.skipped += rows
        _add(self.skips, sheet, note)

    def warn(self, note: str, sheet: str = "", rows: int = 1) -> None:
        self.warned += rows
        _add(self.warnings, sheet, note)

    def skip_heading(self, row: Row, sheet: str) -> None:
        self.skip(_("Row %(row)s is taken as a heading: %(text)s") % _words(row), sheet)

    def skip_total(self, row: Row, sheet: str) -> None:
        self.skip(_("Row %(row)s is taken as a total: %(text)s") % _words(row), sheet)

    def skip_sheet(self, sheet: str, rows: int, reason: str) -> None:
        if rows:
            self.skipped += rows
            note = _("Sheet “%(name)s” is not read (rows: %(rows)s). %(reason)s")
            notes = self.skips if self.choices.sheet else self.warnings
            _add(notes, "", note % {"name": sheet, "rows": rows, "reason": reason})


def located(sheet: str, note: object) -> str:
    return f"{sheet}: {note}" if sheet else str(note)


def _add(notes: list[str], sheet: str, note: str) -> None:
    if len(notes) < _MOST_NOTES:
        notes.append(located(sheet, note))


def _words(row: Row) -> dict[str, object]:
    return {"row": row.number, "text": ", ".join(filter(None, row.cells))[:100]}
