"""The cells of an XLSX workbook, as text."""

import io
import warnings
from datetime import datetime

from harvest.tables.errors import TableError
from jobs.translation import gettext as _

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def workbook_rows(data: bytes) -> list[list[str]]:
    """All rows of the first visible sheet that is not empty."""
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and other decoration.
            return _first_filled_sheet(data)
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise.
        message = _(
            "The file is not a readable XLSX workbook: save it as XLSX or CSV, without a password."
        )
        raise TableError(message) from error


def _first_filled_sheet(data: bytes) -> list[list[str]]:
    import openpyxl  # Slow to import, and every command imports this module.

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # Some programs state them wrong.
            rows = [[_text(value) for value in row] for row in sheet.iter_rows(values_only=True)]
            if any(map(any, rows)):
                return rows
    return []


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value)
