"""Which column of a table holds what, by its English or German heading."""

from collections import defaultdict
from typing import NamedTuple

from harvest.marc.text import fold
from harvest.tables import Row

_HEADINGS = {
    "title": "publication title, title, titel, haupttitel, buchtitel, kurztitel, zeitschrift",
    "subtitle": "subtitle, untertitel, titelzusatz, zusatz",
    "creator": "first author, first editor, author, authors, editor, creator, autor, autorin, "
    "autor in, autoren, verfasser, verfasserin, verfasser in, herausgeber",
    "year": "date monograph published print, date monograph published online, year, "
    "publication year, copyright year, jahr, erscheinungsjahr, ej",
    "publisher": "publisher name, publisher, verlag",
    "edition": "monograph edition, edition, auflage, aufl, ausgabe",
    "volume": "volume, band, bd",
    "url": "title url, url, link",
    "id": "title id",
    "type": "publication type",
    "online_number": "online identifier",
    "print_number": "print identifier",
}
_ROLES = {name: role for role, names in _HEADINGS.items() for name in names.split(", ")}
_NUMBER_WORDS = ("isbn", "issn", "ean", "doi", "urn", "eisbn", "eissn", "pisbn", "pissn")
_ONLINE_WORDS = {"eisbn", "eissn", "e", "online", "ebook", "electronic", "pdf", "epub"}
_PRINT_WORDS = {"pisbn", "pissn", "p", "print", "druck", "hardcover", "softcover"}
_MOST_PREAMBLE_ROWS = 20


class Columns(NamedTuple):
    by_role: dict[str, list[int]]
    are_named: bool = True
    is_kbart: bool = False

    def cells(self, row: Row, *roles: str) -> list[str]:
        indexes = (index for role in roles for index in self.by_role.get(role, []))
        return [cell for index in indexes if (cell := row.cell(index))]

    def text(self, row: Row, role: str) -> str:
        return next(iter(self.cells(row, role)), "")


def find_columns(rows: list[Row]) -> tuple[Columns, list[Row]]:
    """The columns, and the rows below the headings. Without headings, any cell may be a number."""
    candidates = [_roles(row) for row in rows[:_MOST_PREAMBLE_ROWS]]
    if not any(candidates):
        width = max((len(row.cells) for row in rows), default=0)
        return Columns({"number": list(range(width))}, are_named=False), rows
    position = max(range(len(candidates)), key=lambda n: len(candidates[n]))
    is_kbart = "publication title" in map(fold, rows[position].cells)
    return Columns(candidates[position], is_kbart=is_kbart), rows[position + 1 :]


def _roles(row: Row) -> dict[str, list[int]]:
    roles = defaultdict(list)
    for index, cell in enumerate(row.cells):
        if sum(map(str.isdigit, cell)) > 4:  # "ISBN 978-…" is a value, so this row is no heading.
            return {}
        if role := _role(fold(cell)):
            roles[role].append(index)
    return dict(roles)


def _role(heading: str) -> str:
    words = {word.rstrip("0123456789s") for word in heading.split()}
    if heading in _ROLES or words.isdisjoint(_NUMBER_WORDS):
        return _ROLES.get(heading, "")
    if not words.isdisjoint(_ONLINE_WORDS):
        return "online_number"
    return "number" if words.isdisjoint(_PRINT_WORDS) else "print_number"
