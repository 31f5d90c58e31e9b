"""The entries of one sheet. Each of its rows is counted in the report."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from harvest.marc.text import fold
from harvest.tables import Row, TableError
from harvest.tables.report import Report, located
from harvest.tables.rows import is_total
from harvest.tables.sheets import Sheet
from holdings.lists.cells import ROUNDED, numbers_in
from holdings.lists.columns import Columns, find_columns
from holdings.lists.entries import Entry, entry_from
from holdings.lists.headings import NUMBERS, meanings
from jobs.translation import gettext as _

_SAMPLE_ROWS = 2000


def sheet_entries(sheet: Sheet, report: Report) -> Iterator[Entry]:
    start = list(islice(sheet.rows, _SAMPLE_ROWS))
    if not start:
        return
    columns, body = find_columns(start)
    above = start[: len(start) - len(body)]
    header = above[-1] if above else None
    layout = report.lay_out(sheet.name, header, body, meanings())
    columns = columns.changed(layout.chosen)
    layout.meanings = columns.meanings()
    if sheet.name and len(start) < _SAMPLE_ROWS and body and not _has_entries(body, columns):
        report.skip_sheet(sheet.name, len(start), _("It has neither numbers nor titles."))
        return
    for row in above:
        report.skip_heading(row, sheet.name)
    for row in chain(body, sheet.rows):
        if header and row.cells == header.cells:
            report.skip_heading(row, sheet.name)
        elif entry := _counted_entry(row, columns, sheet.name, report):
            yield entry


def _has_entries(rows: list[Row], columns: Columns) -> bool:
    return any(_is_findable(entry_from(row, columns)) or _rounded(row, columns) for row in rows)


def _is_findable(entry: Entry) -> bool:
    about = entry.description
    return bool(about.numbers or about.linked or fold(about.title))


def _counted_entry(row: Row, columns: Columns, sheet: str, report: Report) -> Entry | None:
    entry = entry_from(row, columns)
    has_numbers = entry.description.numbers or entry.description.linked
    if not has_numbers:
        if is_total(row) and not columns.cells(row, "creator", "publisher"):
            report.skip_total(row, sheet)
            return None
        if rounded := _rounded(row, columns):
            message = _(
                "Row %(row)d: a spreadsheet has rounded an ISBN to %(cell)s; "
                "format the column as text, fill it again and save the file anew."
            )
            raise TableError(located(sheet, message % {"row": row.number, "cell": rounded}))
    if fault := _fault(row, columns, entry):
        report.warn(fault, sheet)
    else:
        report.read += 1
    return entry if _is_findable(entry) else None


def _rounded(row: Row, columns: Columns) -> str:
    # With the next cell, because the decimal comma may have been taken for a separator.
    indexes = (index for role in NUMBERS for index in columns.by_role.get(role, ()))
    texts = (f"{row.cell(index)},{row.cell(index + 1)}" for index in indexes)
    return next((found[0] for found in map(ROUNDED.match, texts) if found), "")


def _fault(row: Row, columns: Columns, entry: Entry) -> str:
    description, words = entry.description, {"row": row.number}
    cells, valid = columns.cells(row, *NUMBERS), description.numbers + description.linked
    if columns.are_named or not valid:
        for cell in cells:
            is_read = f"isbn:{cell.replace('-', '')}" in valid  # Spares most rows a second reading.
            if not is_read and fold(cell) and not numbers_in([cell]):
                message = _("Row %(row)d: “%(cell)s” is not a valid ISBN, ISSN or DOI.")
                return message % (words | {"cell": cell[:60]})
    if not valid and (stray := _stray_isbn(row)):
        message = _("Row %(row)d: the ISBN %(cell)s is in a column that is not read as numbers.")
        return message % (words | {"cell": stray})
    if not _is_findable(entry):
        return _("Row %(row)d has neither a number nor a title.") % words
    if "\ufffd" in description.title + description.subtitle:
        return _("Row %(row)d has lost a letter; choose another encoding.") % words
    return ""


def _stray_isbn(row: Row) -> str:
    cells = [cell for cell in row.cells if re.fullmatch(r"97[89][\d\W]{10,14}", cell)]
    return next((cell for cell in cells if numbers_in([cell])), "")
