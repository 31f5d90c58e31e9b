"""Every table in a file: the sheets of a workbook, the files of an archive, or its one text."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from harvest.readers.encoding import as_utf8
from harvest.readers.foreign import refuse_foreign
from harvest.readers.item import BadInput
from harvest.tables import limits
from harvest.tables.archives import unpack
from harvest.tables.delimited import guessed_rows
from harvest.tables.encoding import TextFile
from harvest.tables.errors import TableError
from harvest.tables.rows import Row, filled_rows
from harvest.tables.workbook import is_workbook, workbook_sheets
from jobs.translation import gettext as _

_HEAD = 64 * 1024
_ATTACHMENTS = (".pdf", ".doc", ".docx", ".rtf", ".htm", ".html", ".png", ".jpg", ".md", ".db")


@dataclass
class Sheet:
    name: str  # Empty for a text that is not in an archive.
    rows: Iterator[Row]
    is_hidden: bool = False
    text: TextFile | None = None  # For a reader that splits the lines itself, instead of `rows`.
    is_table: bool = True  # An archive may bring a licence or a logo along.


def open_sheets(
    file: IO[bytes], encoding: str = "", most_bytes: int = limits.UNPACKED
) -> Iterator[Sheet]:
    """A sheet can be read until the next is asked for. Raises `TableError`, as do its rows."""
    for name, member in unpack(file, most_bytes):
        head = member.read(_HEAD)
        member.seek(0)
        if name.lower().endswith(_ATTACHMENTS):
            yield Sheet(name, iter(()), is_table=False)
        elif is_workbook(head):
            for title, is_hidden, cells in workbook_sheets(member):
                yield Sheet(f"{name}/{title}" if name else title, filled_rows(cells), is_hidden)
        else:
            _refuse_records(head)
            text = TextFile(member, encoding)
            yield Sheet(name, guessed_rows(text), text=text)


def _refuse_records(head: bytes) -> None:
    try:
        refuse_foreign(next(as_utf8(iter([head])), b""))
    except BadInput as error:
        raise TableError(_("The file is not a table: %(reason)s.") % {"reason": error}) from error
