"""CSV and XLSX. The columns are the same for every list, so that macros can rely on them."""

import codecs
import csv
import io
import tempfile
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from stdnum import isbn, ismn

from acquisition.display import FIELDS
from acquisition.exports.escape import csv_cell, one_line
from acquisition.exports.item import Item, Layout, decider, remarks
from acquisition.funds.amounts import Money
from acquisition.funds.wording import fund_text
from acquisition.models import Case

ROWS_IN_A_SHEET = 1_000_000  # Excel reads no more than 2**20.


class Column(NamedTuple):
    label: StrOrPromise
    read: Callable[[Item], str | list[str]]
    width: int = 18
    holds_isbns: bool = False
    holds_amount: bool = False

    def values(self, item: Item) -> list[str]:
        found = self.read(item)
        return [found] if isinstance(found, str) else found


def _field(key: str, width: int = 18) -> Column:
    return Column(FIELDS[key].label, lambda item: FIELDS[key].values(item.title), width)


def _of_case(label: StrOrPromise, read: Callable[[Case], str | list[str]]) -> Column:
    return Column(label, lambda item: read(item.case) if item.case else "")


def _print_isbns(item: Item) -> list[str]:
    return (item.case.print_isbns if item.case else []) or item.title.print_isbns


def _amount(money: Money | None) -> str:
    return str(money.amount) if money else ""


def _copies(item: Item) -> str:
    return str(item.purchase.copies) if item.purchase else ""


COLUMNS = [
    _field("record_id", 16),
    Column(_("Title"), lambda item: item.title.title, 50),
    Column(_("Subtitle"), lambda item: item.title.subtitle, 30),
    Column(_("Part"), lambda item: item.title.part),
    Column(_("Warnings"), lambda item: item.warnings, 24),
    _field("people", 30),
    _field("bodies", 30),
    Column(_("Publisher"), lambda item: item.title.publishers, 30),
    Column(_("Place"), lambda item: item.title.places),
    Column(_("Year"), lambda item: str(item.title.year or ""), 8),
    Column("ISBN", lambda item: item.title.isbns, holds_isbns=True),
    Column(_("Print ISBN"), _print_isbns, holds_isbns=True),
    *map(_field, ("issns", "price", "edition", "extent", "series", "host", "media_type")),
    *map(_field, ("format", "access", "languages", "subject_groups", "dois", "links")),
    _of_case(_("Workflow"), lambda case: case.workflow.name),
    _of_case(_("Status"), lambda case: case.get_state_display()),
    _of_case(_("Library"), lambda case: case.library.isil),
    _of_case(_("Region"), lambda case: str(case.region or "")),
    _of_case(_("Holdings"), lambda case: case.get_holdings_display()),
    _of_case(_("Team"), lambda case: str(case.team or "")),
    _of_case(_("Subject number"), lambda case: case.subject_number),
    _of_case(_("Collection focus"), lambda case: case.collection_focus),
    _of_case(_("Remarks"), remarks),
    _of_case(_("Decided by"), decider),
    Column(_("Amount"), lambda item: _amount(item.price), 10, holds_amount=True),
    Column(_("Currency"), lambda item: item.price.currency if item.price else "", 10),
    Column(_("Binding"), lambda item: item.title.binding),
    Column("ISMN", lambda item: list(map(ismn.format, item.title.ismns))),
    *map(_field, ("zdb_id", "run", "frequency", "further_titles", "original_script")),
    _of_case(_("Fund"), lambda case: fund_text(case.fund) if case.fund else ""),
    Column(_("Copies"), _copies, 10, holds_amount=True),
    Column(_("Cost"), lambda item: _amount(item.cost), 10, holds_amount=True),
]


def write_csv(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    """As German Excel expects it: a byte order mark and semicolons."""
    yield codecs.BOM_UTF8
    for row in chain([_labels()], map(_csv_row, items)):
        line = io.StringIO()
        # Quoted throughout, or a reader set to commas would start a new cell inside the text.
        csv.writer(line, delimiter=";", quoting=csv.QUOTE_ALL).writerow(row)
        yield line.getvalue().encode()


def _csv_row(item: Item) -> Iterator[str]:
    for column in COLUMNS:
        values = column.values(item)
        if column.holds_amount:
            values = [value.replace(".", ",") for value in values]
        # Without hyphens Excel turns an ISBN into 9,78316E+12.
        yield csv_cell("; ".join(map(isbn.format, values) if column.holds_isbns else values))


def write_xlsx(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    from openpyxl import Workbook  # Slow to import, and most processes never need it.

    book = Workbook(write_only=True)
    sheet = _new_sheet(book)
    for index, item in enumerate(items):
        if index and index % ROWS_IN_A_SHEET == 0:
            sheet = _new_sheet(book)
        sheet.append(_xlsx_row(sheet, item))
    with tempfile.TemporaryFile() as file:
        book.save(file)
        file.seek(0)
        yield from iter(lambda: file.read(1 << 16), b"")


def _xlsx_row(sheet: Any, item: Item) -> list[Any]:
    cells = _text_cells(sheet, ("; ".join(column.values(item)) for column in COLUMNS))
    for cell, column in zip(cells, COLUMNS, strict=True):
        if cell and column.holds_amount:
            cell.number_format = "#,##0.00" if "." in cell.value else "0"
            cell.value = Decimal(cell.value)
    return cells


def _labels() -> list[str]:
    return [str(column.label) for column in COLUMNS]


def _new_sheet(book: Any) -> Any:
    from openpyxl.styles import Font

    sheet = book.create_sheet(str(_("Titles")))
    sheet.freeze_panes = "C2"
    header = _text_cells(sheet, _labels())
    for number, (cell, column) in enumerate(zip(header, COLUMNS, strict=True), 1):
        cell.font, cell.column = Font(name="Calibri", size=11, bold=True), number
        sheet.column_dimensions[cell.column_letter].width = column.width
    sheet.append(header)
    return sheet


def _text_cells(sheet: Any, texts: Iterable[str]) -> list[Any]:
    from openpyxl.cell import WriteOnlyCell

    cells = [WriteOnlyCell(sheet, one_line(text)) if text else None for text in texts]
    for cell in filter(None, cells):
        cell.data_type, cell.number_format = "s", "@"  # Text, even if it starts with "=".
    return cells
