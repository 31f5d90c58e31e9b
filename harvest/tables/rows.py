"""A table's rows, whatever file they come from."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from harvest.marc.text import clean
from harvest.tables import limits

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060"))
_COUNTED = r"(?:titel|titles?|einträge|entries|datensätze|records|zeilen|rows|treffer)"
_TOTAL = re.compile(
    r"(?:(?:gesamt|zwischen|end)?summe|gesamt(?:ergebnis|zahl|anzahl|betrag)?|insgesamt|anzahl"
    rf"|(?:grand |sub)?total|sum|count)\b[\W\d]*(?:\w+\W*)?\d[\W\d]*(?:\w+[\W\d]*)?|\d+ {_COUNTED}",
    re.IGNORECASE,
)


class Row(NamedTuple):
    number: int  # As the editor or the spreadsheet shows it.
    cells: list[str]  # Trimmed, and without the empty ones at the end.

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""


def filled_rows(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Row]:
    """Cleans the cells, and leaves out the blank rows."""
    for number, raw in rows:
        cells = [cell and clean(_visible(cell)) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            limits.check_position(number, len(cells))
            yield Row(number, cells)


def is_total(row: Row) -> bool:
    """Such as "Summe;;1.234,50" or "Gesamt: 42 Titel"."""
    text = " ".join(filter(None, row.cells))
    return len(text) < 80 and bool(_TOTAL.fullmatch(text))


def _visible(cell: str) -> str:
    return cell if cell.isprintable() else cell.translate(_INVISIBLE)
