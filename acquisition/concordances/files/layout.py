"""Finds the table in a list's file: its delimiter, its header, and any title above it."""

import io
import re
from contextlib import suppress
from typing import NamedTuple

from acquisition.concordances.files.cells import FORMULA_ERROR
from acquisition.concordances.files.choosing import IsTarget, Purpose, choose_columns
from acquisition.concordances.files.columns import Columns, find_header, is_column_name
from acquisition.concordances.files.gv100ad import gv100ad_rows, is_gv100ad
from acquisition.concordances.files.headings import sense_of
from harvest.marc.text import fold
from harvest.tables import Row, TableError
from harvest.tables.read import DELIMITERS, guess_delimiter, split_text
from harvest.tables.sheets import Sheet, open_sheets
from jobs.translation import gettext as _

__all__ = ["IsTarget", "Table", "find_table", "rows_of", "split_header", "table_in"]

_SAMPLE_LINES = 1000
# Neither the header "#;Verlag" nor a row that starts with a failed formula.
_COMMENT = re.compile(rf"(?m)^(?!{FORMULA_ERROR.pattern})#(?![;,\t]\w).*")
_TITLE = re.compile(
    r"(?i)^(\w*liste?|konkordanz|concordance|export|exported|übersicht|tabelle)\b"
    r"|\b(stand|as of|vom):? \d|:$"
)
_MARKUP = re.compile(r'\s*(<[?!\w]|\{\\rtf|\[?\s*\{\s*")')


class Table(NamedTuple):
    sheet: str
    rows: list[Row]
    other_lines: int = 0  # Comments, or the records of a register that name no municipality.
    register: str = ""  # The text, if it is Destatis'.


def rows_of(data: bytes, filename: str, is_target: IsTarget) -> list[Row]:
    """Those of the first visible sheet that has any."""
    sheets = (sheet for sheet in open_sheets(io.BytesIO(data)) if not sheet.is_hidden)
    return next(filter(None, (table_in(sheet, filename, is_target).rows for sheet in sheets)), [])


def table_in(sheet: Sheet, filename: str, is_target: IsTarget) -> Table:
    if not sheet.text:
        return Table(sheet.name, list(sheet.rows))
    text = "\n".join(sheet.text)
    if is_gv100ad(text):
        rows = gv100ad_rows(text)
        return Table(sheet.name, rows, len(re.findall(r"(?m)^.*\S", text)) - len(rows) + 1, text)
    if _MARKUP.match(text):
        raise TableError(_("The file is not a list: use TXT, CSV, TSV or XLSX."))
    text, comments = _COMMENT.subn("", text)
    is_plain = (sheet.name or filename).lower().removesuffix(".gz").endswith(".txt")
    start = "\n".join(text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    return Table(sheet.name, split_text(text, _delimiter(start, is_plain, is_target)), comments)


def _delimiter(text: str, is_plain: bool, is_target: IsTarget) -> str | None:
    """Names are full of commas, so a sign must prove that it separates columns."""
    for sign in filter(text.__contains__, DELIMITERS):
        with suppress(TableError):
            rows = split_text(text, sign)
            header = find_header(rows)
            if header and (sign != "," or all(map(sense_of, header.cells)) or not is_plain):
                return sign
            if not (is_plain and sign == ",") and _has_targets(rows, is_target):
                return sign
    guess = guess_delimiter(text)
    lines = [line for line in text.split("\n") if line.strip()]
    if guess == "," and (is_plain or is_column_name(lines[0]) or text.count(", ") >= len(lines)):
        return None
    return None if is_plain and guess != "\t" and f" {guess} " in text else guess


def _has_targets(rows: list[Row], is_target: IsTarget) -> bool:
    wide = [row for row in rows if len(row.cells) > 1]
    return 2 * sum(is_target(row.cells[-1]) for row in wide) >= len(wide) > 0


def find_table(rows: list[Row], names: list[str], is_target: IsTarget) -> tuple[Columns, list[Row]]:
    """The columns and the rows of entries. `names` are the list's own, as a title may give them."""
    header, body = split_header(rows, names, is_target)
    return choose_columns(header, body, Purpose("text", names, is_target), {}), body


def split_header(
    rows: list[Row], names: list[str], is_target: IsTarget
) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of entries."""
    header = find_header(rows)
    if header and all(is_column_name(cell) or not is_target(cell) for cell in header.cells):
        body = [row for row in rows if row.number > header.number and row.cells != header.cells]
        return header, body
    header = None
    while rows and _is_title(rows, names):
        header, rows = rows[0], rows[1:]
    is_header = header and is_column_name(header.cells[-1])
    is_plain = header and all(len(row.cells) == len(header.cells) for row in rows)
    return header if is_header and is_plain else None, rows


def _is_title(rows: list[Row], names: list[str]) -> bool:
    top, rest = rows[0], rows[1:]
    text, *others = filter(None, top.cells)
    if others:
        return False
    if is_column_name(text) or fold(text) in map(fold, names):
        return True
    if not rest:
        return False
    if _TITLE.search(text) or any(f" {fold(name)} " in f" {fold(text)} " for name in names):
        return True
    if len(rest[0].cells) == 1 and is_column_name(rest[0].cells[0]):
        return True
    below = [row for row in rest if len(row.cells) > 1 or not _TITLE.search(row.cells[0])]
    if below and all(len(row.cells) > len(top.cells) for row in below):
        return True
    is_only_gap = rest[0].number > top.number + 1 and rest[-1].number - rest[0].number < len(rest)
    if is_only_gap and len(rest) > 1 and " " in text:
        message = _("Row %(row)s may be a title: remove it, or the blank row below it.")
        raise TableError(message % {"row": top.number})
    return False
