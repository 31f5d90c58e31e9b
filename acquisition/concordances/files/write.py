"""Writes a list so that it imports again unchanged and no spreadsheet runs its text."""

import codecs
import csv
import io

from acquisition.concordances.drafts import Draft
from acquisition.concordances.files.cells import protect

FORMATS = {
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "txt": "text/plain; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def write_list(drafts: list[Draft], format: str) -> bytes:
    """TXT holds the values only, and leaves out those that are to be ignored."""
    if format == "txt":
        return "".join(protect(d.value) + "\n" for d in drafts if not d.ignore).encode()
    rows = _rows(drafts)
    if format == "xlsx":
        # A workbook needs no guard against formulas, but reading takes one apostrophe off.
        return _workbook([[protect(c) if "'" in c else c for c in row] for row in rows])
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t" if format == "tsv" else ";", lineterminator="\n")
    writer.writerows([protect(cell) for cell in row] for row in rows)
    return text.getvalue().encode()


def for_excel(data: bytes, format: str) -> bytes:
    """Without a byte-order mark, Excel reads UTF-8 as Windows-1252."""
    return codecs.BOM_UTF8 + data if format in ("csv", "tsv") else data


def _rows(drafts: list[Draft]) -> list[list[str]]:
    rows = [["value", "maps to", "ignore", "gnd id", "origin"]]
    for draft in drafts:
        targets, ignore = " | ".join(draft.targets or []), "x" if draft.ignore else ""
        rows.append([draft.value, targets, ignore, draft.gnd_id or "", draft.origin or ""])
    return rows if any(draft.gnd_id for draft in drafts) else [row[:3] for row in rows]


def _workbook(rows: list[list[str]]) -> bytes:
    import openpyxl  # Slow to import.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"
    for column in "AB":
        sheet.column_dimensions[column].width = 45
    for row in rows:
        cells = [WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", text)) for text in row]
        for cell in cells:
            cell.data_type, cell.number_format = "s", "@"
        sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
