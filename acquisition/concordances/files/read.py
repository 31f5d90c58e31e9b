"""From a list's file to drafts of entries."""

import re
from dataclasses import dataclass, field

from acquisition.concordances.drafts import Draft, split_targets
from acquisition.concordances.files import cells
from acquisition.concordances.files.choosing import Purpose
from acquisition.concordances.files.columns import Columns
from acquisition.concordances.files.gv100ad import counties, inhabitants
from acquisition.concordances.files.tables import columns_in, parts_of
from harvest.marc.text import fold
from harvest.tables import Row, TableError
from harvest.tables.report import Report, located
from jobs.translation import gettext as _


@dataclass(frozen=True)
class Contents:
    drafts: list[Draft]
    headings: list[Row]  # Title and header, which were not read as entries.
    unread_columns: list[int]
    inhabitants: list[int] | None = None  # For each draft, if the file is Destatis' register.
    report: Report | None = field(default=None, compare=False)
    counties: list[str] = field(default_factory=list)  # Their keys, like `inhabitants`.


@dataclass(frozen=True)
class ListReader:
    kind: str
    names: list[str]
    # Folded spellings of the targets that the list allows. Empty if it allows any.
    allowed: dict[str, str]

    def read(self, data: bytes, filename: str, report: Report | None = None) -> Contents:
        """By the report's choices. Raises `TableError` for the first row that cannot be read."""
        purpose, report = Purpose(self.kind, self.names, self._is_target), report or Report()
        drafts: list[Draft] = []
        headings: list[Row] = []
        sizes: list[int] = []
        keys: list[str] = []
        unread: set[int] = set()
        for part in parts_of(data, filename, purpose, report):
            columns, table, body = columns_in(part, purpose, report), part.table, part.body
            drafts += (self._draft_or_error(row, columns, table.sheet) for row in body)
            headings += (row for row in table.rows if not body or 0 < row.number < body[0].number)
            sizes += inhabitants(table.register, body) if table.register else []
            keys += counties(table.register, body) if table.register else []
            unread.update(columns.unknown)
        report.read += len(drafts)
        is_register = sizes and len(sizes) == len(drafts)
        return Contents(
            drafts, headings, sorted(unread), sizes if is_register else None, report, keys
        )

    def targets(self, text: str) -> list[str]:
        """Raises `CellError`."""
        named = split_targets(text)
        if not self.allowed:
            return named
        parts = [part for name in named for part in self._parts(name)]
        if not all(fold(part) in self.allowed for part in parts):
            raise cells.CellError(_("There is no region “%(cell)s”."), text)
        return list(dict.fromkeys(self.allowed[fold(part)] for part in parts))

    def _parts(self, name: str) -> list[str]:
        return [name] if fold(name) in self.allowed else re.findall(r"[^,/]*\w[^,/]*", name)

    def _is_target(self, cell: str) -> bool:
        first = fold(re.split("[|,/]", cell)[0])
        return first in self.allowed or first in cells.IGNORE_WORDS

    def _draft_or_error(self, row: Row, columns: Columns, sheet: str) -> Draft:
        try:
            return self._draft(row, columns)
        except cells.CellError as error:
            message = _("Row %(row)s: %(cause)s") % {"row": row.number, "cause": error}
            raise TableError(located(sheet, message)) from error

    def _draft(self, row: Row, columns: Columns) -> Draft:
        value = cells.read_value(self.kind, cells.unprotect(row.cell(columns.value)))
        text = self._target_text(row, columns)
        says_ignore = fold(text) in cells.IGNORE_WORDS
        targets = [] if says_ignore else self.targets(text)
        ignore = cells.read_flag(row.cell(columns.ignore)) or says_ignore
        gnd_id = cells.read_gnd_id(row.cell(columns.gnd_id))
        origin = "gnd" if gnd_id and fold(row.cell(columns.origin)) == "gnd" else "local"
        return Draft(
            value,
            targets=targets if targets or columns.targets else None,
            ignore=ignore if ignore or targets or columns.ignore is not None else None,
            gnd_id=None if columns.gnd_id is None else gnd_id,
            origin=None if columns.origin is None else origin,
        )

    def _target_text(self, row: Row, columns: Columns) -> str:
        text = " | ".join(filter(None, (cells.unprotect(row.cell(i)) for i in columns.targets)))
        is_usable = text and (not self.allowed or self._is_target(text))
        return text if is_usable else row.cell(columns.state) or text
