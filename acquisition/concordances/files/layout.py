"""Finds the table in a list's file: its delimiter, its header, and any title above it."""

import re
from collections.abc import Callable
from contextlib import suppress

from acquisition.concordances.files.columns import Columns, columns_of, find_header, is_column_name
from acquisition.concordances.files.gv100ad import gv100ad_rows, is_gv100ad
from harvest.marc.text import fold
from harvest.tables import Row, TableError, read_table
from harvest.tables.encoding import decode
from harvest.tables.read import DELIMITERS, guess_delimiter, split_text
from harvest.tables.workbook import is_workbook
from jobs.translation import gettext as _

IsTarget = Callable[[str], bool]

_TITLE = re.compile(
    r"(?i)^(\w*liste?|konkordanz|concordance|export|exported|übersicht|tabelle)\b"
    r"|\b(stand|as of|vom):? \d|:$"
)
_MARKUP = re.compile(r'\s*(<[?!\w]|\{\\rtf|\[?\s*\{\s*")')


def rows_of(data: bytes, filename: str, is_target: IsTarget) -> list[Row]:
    if is_workbook(data):
        return read_table(data)
    text = decode(data)
    if is_gv100ad(text):
        return gv100ad_rows(text)
    if _MARKUP.match(text):
        raise TableError(_("The file is not a list: use TXT, CSV, TSV or XLSX."))
    text = re.sub(r"(?m)^#.*", "", text)
    return split_text(text, _delimiter(text, filename.lower().endswith(".txt"), is_target))


def _delimiter(text: str, is_plain: bool, is_target: IsTarget) -> str | None:
    """Names are full of commas, so a sign must prove that it separates columns."""
    for sign in filter(text.__contains__, DELIMITERS):
        with suppress(TableError):
            rows = split_text(text, sign)
            header = find_header(rows)
            if header and (sign != "," or all(map(is_column_name, header.cells)) or not is_plain):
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
    header = find_header(rows)
    if header and all(is_column_name(cell) or not is_target(cell) for cell in header.cells):
        body = [row for row in rows if row.number > header.number and row.cells != header.cells]
        return _named_columns(header, body, is_target), body
    while rows and _is_title(rows, names):
        rows = rows[1:]
    first = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    width = max((len(row.cells) for row in rows), default=0)
    return Columns(first, list(range(first + 1, width))), rows


def _named_columns(header: Row, body: list[Row], is_target: IsTarget) -> Columns:
    columns = columns_of(header)
    for index in list(columns.unknown):
        if not columns.targets and 2 * sum(is_target(row.cell(index)) for row in body) > len(body):
            columns.targets.append(index)
            columns.unknown.remove(index)
    if columns.targets[-1:] == [len(header.cells) - 1]:
        columns.targets += range(len(header.cells), max((len(r.cells) for r in body), default=0))
    elif long := next((row for row in body if len(row.cells) > len(header.cells)), None):
        message = _("Row %(row)s has more cells than the header.")
        raise TableError(message % {"row": long.number})
    return columns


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
