import io
import re
from decimal import Decimal

from acquisition.reports.table import Cell, Table

_NOT_IN_SHEET_NAMES = re.compile(r"[\\*?:/\[\]]")


def workbook(tables: list[Table], subtitle: str) -> bytes:
    from openpyxl import Workbook  # Slow to import, and it loads numpy.
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        sheet = book.create_sheet(_NOT_IN_SHEET_NAMES.sub("", table.title)[:29].strip("' "))
        rows: list[list[Cell]] = [[table.title], [table.description], [subtitle], []]
        rows += [[*table.columns], *table.rows]
        for row_number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(row_number, column)
                if isinstance(value, str):
                    cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                    cell.data_type = "s"  # A name that starts with = stays text.
                else:
                    cell.value = value
                if isinstance(value, Decimal):
                    cell.number_format = "#,##0.00"
                cell.font = Font(bold=row_number in (1, 5))
                sheet.column_dimensions[get_column_letter(column)].width = 48 if column == 1 else 24
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
