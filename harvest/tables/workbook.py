"""The cells of an XLSX, XLS or ODS workbook, as text."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import IO

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from harvest.limits import MB
from harvest.tables import limits
from harvest.tables.errors import TableError
from harvest.tables.ods import Cells, ods_sheets
from jobs.translation import gettext as _

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)><(?!/)""")


def is_workbook(data: bytes) -> bool:
    """By the first bytes, which a zip archive has too."""
    return data.startswith((_ZIP, _OLD_OFFICE))


def holds_workbook(file: IO[bytes]) -> bool:
    """Whether a zip file is an office document and no archive. A damaged one counts as such."""
    try:
        with zipfile.ZipFile(file) as archive:
            return not {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist())
    except zipfile.BadZipFile:
        return True


def workbook_rows(data: bytes) -> list[list[str]]:
    """All rows of the first visible sheet that is not empty."""
    for _name, is_hidden, cells in workbook_sheets(io.BytesIO(data)):
        if not is_hidden and (rows := {number: row for number, row in cells if any(row)}):
            return [rows.get(number, []) for number in range(1, max(rows) + 1)]
    return []


def workbook_sheets(file: IO[bytes]) -> Iterator[tuple[str, bool, Cells]]:
    """Each sheet's name, whether it is hidden, and its numbered rows."""
    with _refusing():
        if file.read(4) == _ZIP:
            with zipfile.ZipFile(file) as archive:
                parts = [part for part in archive.infolist() if "/media/" not in part.filename]
                limits.check_unpacked(sum(part.file_size for part in parts), limits.WORKBOOK)
                if "content.xml" in archive.namelist():
                    yield from ods_sheets(archive)
                    return
                for part in parts:
                    if "worksheets/" in part.filename:
                        _check_extent(archive.open(part))
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        for index, about in enumerate(book.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet:
                is_hidden = about.visible != SheetVisibleEnum.Visible
                yield about.name, is_hidden, _cells(book.get_sheet_by_index(index))


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except BaseException as error:  # A panic in calamine is no `Exception`.
        is_fault = isinstance(error, Exception) or type(error).__name__ == "PanicException"
        if isinstance(error, TableError) or not is_fault:
            raise
        message = _(
            "The file is not a readable XLSX workbook: save it as XLSX or CSV, without a password."
        )
        raise TableError(message) from error


def _check_extent(xml: IO[bytes]) -> None:
    """Calamine allocates the whole rectangle around the filled cells, or aborts the process."""
    rows = columns = 0
    text = b""
    with xml:
        while block := xml.read(MB):
            text = text[-500:] + block
            cells = _FILLED_CELL.findall(text)
            for letters, number in dict(cells).items():  # The last row of each column.
                column = sum((code - 64) * 26**n for n, code in enumerate(reversed(letters)))
                limits.check_position(int(number), column)
                rows, columns = max(rows, int(number)), max(columns, column)
    limits.check_cells(rows * columns)


def _cells(sheet: CalamineSheet) -> Cells:
    if sheet.start:
        margin = [""] * sheet.start[1]  # Calamine gives the empty rows above, but not these.
        for number, row in enumerate(sheet.iter_rows(), 1):
            yield number, margin + [_text(value) for value in row]


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)
