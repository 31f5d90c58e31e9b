"""From lines of text to rows. No stray quotation mark swallows a row."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from harvest.tables.errors import TableError
from harvest.tables.rows import Row, filled_rows
from jobs.translation import gettext as _

DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)  # Excel's own first line.
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_KBART = re.compile(r'(?im)(?:^|\t)"?publication_title"? *\t')
_SAMPLE_LINES = 200
_LINES_IN_A_ROW = 200


def guess_delimiter(text: str) -> str | None:
    """A tab anywhere between values, or else the sign that most lines have outside quotes."""
    if _KBART.search(text):
        return "\t"
    lines = [line for line in _QUOTED.sub("_", text).split("\n") if line.strip()][:_SAMPLE_LINES]
    # A comma before a space is more often part of a name, unless every line has one.
    commas = [line for line in lines if re.search(r",(?! \w)", line)]
    counts = {sign: sum(sign in line for line in lines) for sign in DELIMITERS}
    if counts[","] < len(lines) or len(lines) == 1:
        counts[","] = len(commas)
    best = max(counts, key=counts.__getitem__)
    if counts[best] * 2 >= len(lines) > 0:
        return best
    if any("\t" in line.strip() for line in lines):
        return "\t"
    # A short table below several lines of title.
    last = [line.count(best) for line in lines[-2:]]
    return best if best != "," and len(last) == 2 and last[0] == last[1] > 0 else None


def guessed_rows(lines: Iterable[str]) -> Iterator[Row]:
    lines = iter(lines)
    start = list(islice(lines, 2 * _SAMPLE_LINES))
    yield from split_lines(chain(start, lines), guess_delimiter("\n".join(start)))


def split_lines(lines: Iterable[str], delimiter: str | None) -> Iterator[Row]:
    """Without a delimiter, each line is one cell."""
    lines = iter(lines)
    first = next(lines, "")
    if declared := _DECLARED.fullmatch(first):
        first, delimiter = "", declared[1]
    lines = chain([first], lines)
    if delimiter is None:
        return filled_rows(enumerate(([_unquoted(line)] for line in lines), 1))
    return filled_rows(_Splitter(lines, delimiter))


class _Splitter:
    def __init__(self, lines: Iterator[str], delimiter: str) -> None:
        self._lines, self._delimiter = lines, delimiter
        self._ahead = deque(islice(lines, _SAMPLE_LINES))
        self._is_kbart = delimiter == "\t" and bool(_KBART.search("\n".join(self._ahead)))
        self._width = 0  # Of the row before.

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        number = 1
        while (line := self._next_line()) is not None:
            taken = [line]
            cells = self._quoted(taken, number) if '"' in line else line.split(self._delimiter)
            yield number, cells
            number += len(taken)
            self._width = len(cells) if line else self._width

    def _next_line(self) -> str | None:
        return self._ahead.popleft() if self._ahead else next(self._lines, None)

    def _quoted(self, taken: list[str], number: int) -> list[str]:
        """Adds to `taken` the further lines that belong to the row."""
        line = taken[0]
        try:
            cells = self._parse(self._feed(taken))
            if len(taken) == 1:
                return self._literal(line) if self._is_literal(line, cells) else cells
            self._parse((each + "\n" for each in taken), strict=True)
            if not self._swallows_rows(taken, cells):
                return cells
        except csv.Error:
            pass
        if self._delimiter != "\t":
            raise TableError(_("Row %(row)s: a quotation mark is not closed.") % {"row": number})
        self._ahead.extendleft(reversed(taken[1:]))
        del taken[1:]
        return self._literal(line)

    def _parse(self, lines: Iterator[str], strict: bool = False) -> list[str]:
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=strict)
        return next(reader)

    def _feed(self, taken: list[str]) -> Iterator[str]:
        yield taken[0] + "\n"
        while len(taken) < _LINES_IN_A_ROW and (line := self._next_line()) is not None:
            taken.append(line)
            yield line + "\n"
        raise csv.Error

    def _is_literal(self, line: str, cells: list[str]) -> bool:
        """KBART has no quoting, and neither has a line typed like `"Die Zeit" Verlag;x`."""
        width = line.count("\t") + 1
        if self._is_kbart:  # Unless a spreadsheet has saved it, with a tab inside a cell.
            return not len(cells) == self._width < width
        if len(cells) < self._width == width:
            return True
        return not any(self._delimiter in each for each in _QUOTED.findall(line))

    def _swallows_rows(self, lines: list[str], cells: list[str]) -> bool:
        """Whether a quote that was left open has met a stray one in a later row."""
        if self._delimiter == "\t":
            return any("\t" in cell for cell in cells)
        is_telling = self._width > (2 if self._delimiter == "," else 1)
        widths = {line.count(self._delimiter) + 1 for line in lines if line}
        return is_telling and widths == {self._width}

    def _literal(self, line: str) -> list[str]:
        return [_unquoted(cell) for cell in line.split(self._delimiter)]


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell.strip())
    return quoted[1].replace('""', '"') if quoted else cell
