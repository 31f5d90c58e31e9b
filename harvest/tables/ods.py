"""The cells of an OpenDocument spreadsheet.

Calamine drops sheets without a name and cells without a type, and unfolds repeated cells
before any limit can be checked.
"""

import zipfile
from collections.abc import Iterator

from lxml import etree

from harvest.tables import limits

Cells = Iterator[tuple[int, list[str]]]

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_SPACES = {f"{_TEXT}{name}" for name in ("s", "tab", "line-break")}


def ods_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, bool, Cells]]:
    tags = [f"{_TABLE}table", f"{_TABLE}table-row", f"{_STYLE}table-properties"]
    hidden_styles = set()
    rows: list[tuple[int, list[str]]] = []
    number = count = sheets = 0
    with archive.open("content.xml") as content:
        for _event, element in etree.iterparse(content, tag=tags, resolve_entities=False):
            if element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if cells := _row(element, number + 1):
                    limits.check_position(number + repeats, len(cells))
                    limits.check_cells(count := count + repeats * len(cells))
                    rows += [(number + n + 1, cells) for n in range(repeats)]
                number += repeats
            elif element.tag == f"{_TABLE}table":
                sheets += 1
                is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                yield element.get(f"{_TABLE}name", str(sheets)), is_hidden, iter(rows)
                rows, number, count = [], 0, 0
            elif element.get(f"{_TABLE}display") == "false":
                hidden_styles.add(element.getparent().get(f"{_STYLE}name"))
            element.clear()


def _row(row: etree._Element, number: int) -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if text := _text(cell):
            limits.check_position(number, column + repeats)
            cells += [""] * (column - len(cells)) + [text] * repeats
        column += repeats
    return cells


def _text(cell: etree._Element) -> str:
    """The value of a number or date, because what is shown may be rounded."""
    if value := cell.get(f"{_OFFICE}value") or cell.get(f"{_OFFICE}date-value"):
        return value.removesuffix("T00:00:00")
    for space in cell.iter(*_SPACES):
        space.text = " "
    return " ".join("".join(map(str, p.itertext())) for p in cell.iterfind(f"{_TEXT}p"))
