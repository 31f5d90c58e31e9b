"""The tables of a file that belong to a list. Every other row is counted as skipped."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from acquisition.concordances.files.choosing import Purpose, choose_columns
from acquisition.concordances.files.columns import Columns
from acquisition.concordances.files.headings import meanings
from acquisition.concordances.files.layout import Table, split_header, table_in
from harvest.limits import MB
from harvest.marc.text import fold
from harvest.tables import Row, TableError
from harvest.tables.report import Layout, Report, located
from harvest.tables.rows import is_total
from harvest.tables.sheets import open_sheets
from jobs.translation import gettext as _

_LARGEST_UNPACKED = 50 * MB
_NOTES = re.compile(
    r"\b(hinweis|info\b|legende|erlaeuterung|anleitung|deckblatt|notiz|notes?\b|readme|liesmich)"
)


class Part(NamedTuple):
    table: Table
    header: Row | None
    body: list[Row]
    layout: Layout


def parts_of(data: bytes, filename: str, purpose: Purpose, report: Report) -> list[Part]:
    sheets = open_sheets(io.BytesIO(data), report.choices.encoding, _LARGEST_UNPACKED)
    parts = []
    for sheet in report.chosen_sheets(sheets):
        table = table_in(sheet, filename, purpose.is_target)
        if table.other_lines:
            note = _("Lines that are comments or name no entry: %(count)s")
            report.skip(note % {"count": table.other_lines}, sheet.name, table.other_lines)
        if table.rows:
            header, body = split_header(table.rows, purpose.names, purpose.is_target)
            body = [row for row in body if not _is_total(row, body, purpose)]
            layout = report.lay_out(sheet.name, header, body, meanings())
            parts.append(Part(table, header, body, layout))
    report.check_chosen_columns()
    return list(_belonging(parts, purpose, report))


def columns_in(part: Part, purpose: Purpose, report: Report) -> Columns:
    """Also counts the rows that are no entries."""
    sheet, entries = part.table.sheet, {row.number for row in part.body}
    for row in part.table.rows:
        if row.number and row.number not in entries:
            (report.skip_total if is_total(row) else report.skip_heading)(row, sheet)
    try:
        columns = choose_columns(part.header, part.body, purpose, part.layout.chosen)
    except TableError as error:
        raise TableError(located(sheet, error)) from error
    part.layout.meanings = columns.meanings()
    heading = part.header.cell(columns.value) if part.header else ""
    if purpose.is_foreign(heading) and columns.value not in part.layout.chosen:
        note = _("The values are taken from the column “%(name)s”; check that this is meant.")
        report.warn(note % {"name": heading}, sheet, rows=0)
    return columns


def _is_total(row: Row, body: list[Row], purpose: Purpose) -> bool:
    """In a plain list, "Total 2000" may as well be a name, except in the last line."""
    is_apart = len(row.cells) > 1 or len(body[0].cells) > 1 or row is body[-1]
    return is_apart and is_total(row) and not any(map(purpose.is_target, row.cells))


def _belonging(parts: list[Part], purpose: Purpose, report: Report) -> Iterator[Part]:
    """A workbook may have other lists and notes beside this one."""
    filled = [part for part in parts if part.body]
    named = [part for part in filled if purpose.is_named_in(part.header)]
    model = next(iter(named or [part for part in filled if not _is_notes(part)] or filled), None)
    for part in parts:
        is_meant = "value" in part.layout.chosen.values() or not part.body
        if not model or part is model or is_meant or part in named or _continues(part, model):
            yield part
        else:
            reason = _("It does not look like a part of this list.")
            report.skip_sheet(part.table.sheet, len(part.table.rows), reason)


def _is_notes(part: Part) -> bool:
    return bool(_NOTES.search(fold(part.table.sheet)))


def _continues(part: Part, model: Part) -> bool:
    is_alike = part.layout.headings == model.layout.headings
    is_as_wide = not part.header and len(part.layout.headings) == len(model.layout.headings)
    return (is_alike or is_as_wide) and not _is_notes(part)
