"""A small table at once. `harvest.tables.sheets` reads every sheet, and files of any size."""

import io

from harvest.tables.delimited import DELIMITERS, guess_delimiter, split_lines
from harvest.tables.rows import Row
from harvest.tables.sheets import open_sheets

__all__ = ["DELIMITERS", "Row", "guess_delimiter", "read_table", "split_text"]


def read_table(data: bytes) -> list[Row]:
    """The rows that are not blank, of the first visible sheet that has any. Raises `TableError`."""
    sheets = (sheet for sheet in open_sheets(io.BytesIO(data)) if not sheet.is_hidden)
    return next(filter(None, (list(sheet.rows) for sheet in sheets)), [])


def split_text(text: str, delimiter: str | None) -> list[Row]:
    """Without a delimiter, each line is one cell."""
    return list(split_lines(text.split("\n"), delimiter))
