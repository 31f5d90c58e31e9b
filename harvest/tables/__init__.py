"""Tables as people save them: text in any usual encoding, and workbooks, packed or not."""

from harvest.tables.errors import TableError
from harvest.tables.read import Row, read_table

__all__ = ["Row", "TableError", "read_table"]
