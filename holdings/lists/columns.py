"""Which column of a table holds what, by its heading and by its cells."""

import re
from collections import defaultdict
from typing import NamedTuple

from harvest.marc.text import fold
from harvest.tables import Row
from holdings.lists import headings
from holdings.lists.cells import numbers_in
from holdings.lists.headings import NUMBERS

_MOST_PREAMBLE_ROWS = 20
_ROUNDED_ISBN = re.compile(r"9[.,]7[89]\d*E\+?12", re.IGNORECASE)
_NOT_A_NUMBER = re.compile(r"\(.*?\)|e?-?is[bs]n|ean|\S*10\.\d{4,9}/\S+|doi|urn:\S+", re.IGNORECASE)
_CONTROL_NUMBER = re.compile(r"ppn|epn|idn|\bid\b|dnb|zdb|oclc|mms|barcode|bestell|order|system")
_PERIOD = re.compile(r"(?:1[5-9]|20)\d\d\W(?:1[5-9]|20)\d\d")


class Columns(NamedTuple):
    by_role: dict[str, list[int]]
    are_named: bool = True
    is_kbart: bool = False

    def cells(self, row: Row, *roles: str) -> list[str]:
        cells, width = row.cells, len(row.cells)
        return [
            cells[index]
            for role in roles
            for index in self.by_role.get(role, ())
            if index < width and cells[index]
        ]

    def text(self, row: Row, role: str) -> str:
        for index in self.by_role.get(role, ()):
            if cell := row.cell(index):
                return cell
        return ""

    def meanings(self) -> dict[int, str]:
        return {index: role for role, indexes in self.by_role.items() for index in indexes}

    def changed(self, chosen: dict[int, str]) -> "Columns":
        """A chosen column comes before one that was found to mean the same."""
        others = {index: role for index, role in self.meanings().items() if index not in chosen}
        return self._replace(by_role=_by_role(chosen | others))


def find_columns(rows: list[Row]) -> tuple[Columns, list[Row]]:
    """The columns, and the rows below the headings. Without headings, any cell may be a number."""
    position = _header_position(rows)
    if position is None:
        width = max((len(row.cells) for row in rows), default=0)
        others = [n for n in range(width) if _holds_control_numbers(n, rows)]
        numbers = [index for index in range(width) if index not in others]
        return Columns({"number": numbers}, are_named=False), rows
    header, body = rows[position], rows[position + 1 :]
    roles = _roles(header)
    names = set(map(fold, header.cells))
    is_kbart = "publication title" in names and (
        "publication_title" in map(str.lower, header.cells)
        or bool(names & {"online identifier", "print identifier", "title url"})
    )
    if not is_kbart:
        roles |= _roles_by_content(header, body, roles)
        roles = _without_lesser_titles(roles, header, body)
    return Columns(_by_role(roles), is_kbart=is_kbart), body


def _by_role(roles: dict[int, str]) -> dict[str, list[int]]:
    by_role = defaultdict(list)
    for index, role in roles.items():
        by_role[role].append(index)
    return dict(by_role)


def _header_position(rows: list[Row]) -> int | None:
    """The row with the most known headings, above the first that has a number."""
    above = []
    for row in rows[:_MOST_PREAMBLE_ROWS]:
        if any(not _PERIOD.search(cell) and _has_isbn13(cell) for cell in row.cells):
            break
        above.append((len(set(_roles(row).values())), len(row.cells)))
    best = max(above, default=(0, 0))
    if best[0]:
        return above.index(best)
    # Headings that are all unknown, right above the first number.
    last = rows[len(above) - 1] if 0 < len(above) < len(rows) else None
    return len(above) - 1 if last and not re.search(r"\d{3}", " ".join(last.cells)) else None


def _roles(row: Row) -> dict[int, str]:
    if any(re.search(r"\d(?:\W?\d){6}", cell) and numbers_in([cell]) for cell in row.cells):
        return {}  # "ISBN 978-…" is a value, so this row is no heading.
    short = ((n, cell) for n, cell in enumerate(row.cells) if sum(map(str.isdigit, cell)) <= 4)
    return {index: role for index, cell in short if (role := headings.role_of(cell))}


def _roles_by_content(header: Row, body: list[Row], roles: dict[int, str]) -> dict[int, str]:
    has_numbers = any(
        role in NUMBERS and any(row.cell(n) for row in body) for n, role in roles.items()
    )
    found = {}
    for index in range(max((len(row.cells) for row in body), default=0)):
        heading, role = header.cell(index), roles.get(index, "")
        if role in (*NUMBERS, "url") or headings.is_about_another(heading):
            continue
        cells = [cell for row in body if (cell := row.cell(index))][:100]
        # Beside a column of numbers, one in running text is a remark: "replaces 978-…".
        fitting = [cell for cell in cells if not (role or has_numbers) or _is_bare(cell)]
        if _holds_numbers(heading, fitting, len(cells), has_numbers):
            found[index] = headings.number_role(heading)
    return found


def _holds_numbers(heading: str, cells: list[str], filled: int, has_others: bool) -> bool:
    sure = sum(bool(_has_isbn13(cell) or _ROUNDED_ISBN.fullmatch(cell)) for cell in cells)
    if sure and sure * 5 >= filled:
        return True
    if has_others or _CONTROL_NUMBER.search(fold(heading)):
        return False
    valid = [cell for cell in cells if numbers_in([cell]) and not _PERIOD.fullmatch(cell)]
    valid = [cell for cell in valid if not (cell.isdigit() and len(cell) < 10)]
    return len(valid) * 2 > filled


def _holds_control_numbers(index: int, rows: list[Row]) -> bool:
    """Plain digits beside a column of ISBN-13 are PPNs or order numbers, valid as ISBN or not."""
    cells = [cell for row in rows[:100] if (cell := row.cell(index))]
    is_numeric = all(re.fullmatch(r"[12]\d{7,8}[\dX]|\d{1,9}", cell) for cell in cells)
    return bool(cells) and is_numeric and any(_has_isbn13(" ; ".join(r.cells)) for r in rows[:100])


def _has_isbn13(cell: str) -> bool:
    is_long = re.search(r"(?<!\d)97[89](?:\W?\d){10}", cell)
    return bool(is_long) and any(number.startswith("isbn:") for number in numbers_in([cell]))


def _is_bare(cell: str) -> bool:
    return not re.search(r"[^\W\d]{3}", _NOT_A_NUMBER.sub("", cell))


def _without_lesser_titles(roles: dict[int, str], header: Row, body: list[Row]) -> dict[int, str]:
    """Of several columns of titles, the one with words and the plainest heading counts."""

    def rank(index: int) -> tuple[bool, bool]:
        has_words = any(re.search(r"[^\W\d]", row.cell(index)) for row in body)
        return has_words, headings.is_exact(header.cell(index))

    titles = {index: rank(index) for index, role in roles.items() if role == "title"}
    best = max(titles.values(), default=None)
    return {index: role for index, role in roles.items() if titles.get(index, best) == best}
