"""A report as a table, which a page draws as bars and a spreadsheet takes as it is."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

Cell = str | int | Decimal


class Segment(NamedTuple):
    start: float  # In percent of the longest bar.
    width: float


class Bar(NamedTuple):
    label: Cell
    numbers: list[int]
    total: int
    segments: list[Segment]


@dataclass
class Table:
    title: str
    description: str
    columns: list[str]
    rows: list[list[Cell]]
    largest_first: bool = False  # For the bars; a spreadsheet can sort by itself.

    def bars(self) -> list[Bar]:
        """A stacked bar for each row, all on one scale."""
        numbers = [[cell for cell in row if isinstance(cell, int)] for row in self.rows]
        scale = 100 / max([1, *map(sum, numbers)])
        bars = [
            Bar(row[0], parts, sum(parts), _segments(parts, scale))
            for row, parts in zip(self.rows, numbers, strict=True)
        ]
        return sorted(bars, key=lambda bar: -bar.total) if self.largest_first else bars


def _segments(parts: list[int], scale: float) -> list[Segment]:
    return [Segment(sum(parts[:index]) * scale, part * scale) for index, part in enumerate(parts)]
