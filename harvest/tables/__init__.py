"""Tables as people save them: TXT, CSV, TSV and XLSX, in any usual encoding."""

from harvest.tables.errors import TableError
from harvest.tables.read import Row, read_table

__all__ = ["Row", "TableError", "read_table"]
