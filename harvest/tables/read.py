import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from harvest.marc.text import clean
from harvest.tables.encoding import decode
from harvest.tables.errors import TableError
from harvest.tables.workbook import is_workbook, workbook_rows
from jobs.translation import gettext as _

DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[^\S\n]*(?=\n)', re.IGNORECASE)  # Excel's own first line.
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060"))
_SAMPLE_LINES = 200


class Row(NamedTuple):
    number: int  # As the editor or the spreadsheet shows it.
    cells: list[str]  # Trimmed, and without the empty ones at the end.

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""


def read_table(data: bytes) -> list[Row]:
    """The rows that are not blank. Raises `TableError`."""
    if is_workbook(data):
        return _filled(enumerate(workbook_rows(data), 1))
    text = decode(data)
    return split_text(text, guess_delimiter(text))


def split_text(text: str, delimiter: str | None) -> list[Row]:
    """Without a delimiter, each line is one cell."""
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    if delimiter is None:
        return _filled(enumerate(([_unquoted(line)] for line in text.split("\n")), 1))
    return _filled(_split(text, delimiter))


def guess_delimiter(text: str) -> str | None:
    """A tab anywhere between values, or else the sign that most lines have outside quotes."""
    lines = [line for line in _QUOTED.sub("_", text).split("\n") if line.strip()][:_SAMPLE_LINES]
    # A comma before a space is more often part of a name, unless every line has one.
    commas = [line for line in lines if re.search(r",(?! \w)", line)]
    counts = {sign: sum(sign in line for line in lines) for sign in DELIMITERS}
    if counts[","] < len(lines) or len(lines) == 1:
        counts[","] = len(commas)
    best = max(counts, key=counts.__getitem__)
    if counts[best] * 2 >= len(lines) > 0:
        return best
    return "\t" if any("\t" in line.strip() for line in lines) else None


def _split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text + '\n"').readlines()  # The quote ends a cell that was left open.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if reader.line_num == len(lines) > start + 1:
                raise csv.Error
            if reader.line_num == start + 1:
                cells = _with_inner_quotes(lines[start], delimiter) or cells
            if start + 1 < len(lines):
                yield start + 1, cells
            start = reader.line_num
    except csv.Error as error:
        message = _("Row %(row)s: a quotation mark is not closed.")
        raise TableError(message % {"row": start + 1}) from error


def _with_inner_quotes(line: str, delimiter: str) -> list[str] | None:
    """The cells of a line typed like `"Die Zeit" Verlag;x`, whose quotes are part of the text."""
    if '"' in line and all(delimiter not in quoted for quoted in _QUOTED.findall(line)):
        return [_unquoted(cell) for cell in line.split(delimiter)]
    return None


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell.strip())
    return quoted[1].replace('""', '"') if quoted else cell


def _filled(rows: Iterable[tuple[int, list[str]]]) -> list[Row]:
    filled = []
    for number, raw in rows:
        cells = [clean(cell if cell.isascii() else cell.translate(_INVISIBLE)) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            filled.append(Row(number, cells))
    return filled
