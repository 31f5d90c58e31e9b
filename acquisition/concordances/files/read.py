"""From a list's file to drafts of entries."""

import gzip
import io
import re
import zlib
from dataclasses import dataclass

from acquisition.concordances.drafts import Draft, split_targets
from acquisition.concordances.files import cells
from acquisition.concordances.files.columns import Columns
from acquisition.concordances.files.gv100ad import inhabitants, is_gv100ad
from acquisition.concordances.files.layout import find_table, rows_of
from harvest.marc.text import fold
from harvest.tables import Row, TableError
from harvest.tables.encoding import decode
from harvest.tables.workbook import is_workbook
from jobs.translation import gettext as _

_LARGEST_UNPACKED = 50  # MB.


@dataclass(frozen=True)
class Contents:
    drafts: list[Draft]
    headings: list[Row]  # Title and header, which were not read as entries.
    unread_columns: list[int]
    inhabitants: list[int] | None = None  # For each draft, if the file is Destatis' register.


@dataclass(frozen=True)
class ListReader:
    kind: str
    names: list[str]
    # Folded spellings of the targets that the list allows. Empty if it allows any.
    allowed: dict[str, str]

    def read(self, data: bytes, filename: str) -> Contents:
        """Raises `TableError` for the first row that cannot be read."""
        if data.startswith(b"\x1f\x8b"):
            data, filename = _unpacked(data), filename.removesuffix(".gz")
        rows = rows_of(data, filename, self._is_target)
        columns, body = find_table(rows, self.names, self._is_target)
        headings = [row for row in rows if not body or 0 < row.number < body[0].number]
        drafts = [self._draft_or_error(row, columns) for row in body]
        is_register = not is_workbook(data) and is_gv100ad(text := decode(data))
        sizes = inhabitants(text, body) if is_register else None
        return Contents(drafts, headings, columns.unknown, sizes)

    def targets(self, text: str) -> list[str]:
        """Raises `CellError`."""
        named = split_targets(text)
        if not self.allowed:
            return named
        parts = [part for name in named for part in self._parts(name)]
        if not all(fold(part) in self.allowed for part in parts):
            raise cells.CellError(_("There is no region “%(cell)s”."), text)
        return list(dict.fromkeys(self.allowed[fold(part)] for part in parts))

    def _parts(self, name: str) -> list[str]:
        return [name] if fold(name) in self.allowed else re.findall(r"[^,/]*\w[^,/]*", name)

    def _is_target(self, cell: str) -> bool:
        first = fold(re.split("[|,/]", cell)[0])
        return first in self.allowed or first in cells.IGNORE_WORDS

    def _draft_or_error(self, row: Row, columns: Columns) -> Draft:
        try:
            return self._draft(row, columns)
        except cells.CellError as error:
            message = _("Row %(row)s: %(cause)s")
            raise TableError(message % {"row": row.number, "cause": error}) from error

    def _draft(self, row: Row, columns: Columns) -> Draft:
        value = cells.read_value(self.kind, cells.unprotect(row.cell(columns.value)))
        text = self._target_text(row, columns)
        says_ignore = fold(text) in cells.IGNORE_WORDS
        targets = [] if says_ignore else self.targets(text)
        ignore = cells.read_flag(row.cell(columns.ignore)) or says_ignore
        gnd_id = cells.read_gnd_id(row.cell(columns.gnd_id))
        origin = "gnd" if gnd_id and fold(row.cell(columns.origin)) == "gnd" else "local"
        return Draft(
            value,
            targets=targets if targets or columns.targets else None,
            ignore=ignore if ignore or targets or columns.ignore is not None else None,
            gnd_id=None if columns.gnd_id is None else gnd_id,
            origin=None if columns.origin is None else origin,
        )

    def _target_text(self, row: Row, columns: Columns) -> str:
        text = " | ".join(filter(None, (cells.unprotect(row.cell(i)) for i in columns.targets)))
        is_usable = text and (not self.allowed or self._is_target(text))
        return text if is_usable else row.cell(columns.state) or text


def _unpacked(data: bytes) -> bytes:
    limit = _LARGEST_UNPACKED * 2**20
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise TableError(_("The packed file is damaged or cut off.")) from error
    if len(unpacked) > limit:
        message = _("Unpacked, the file is larger than %(limit)d MB.")
        raise TableError(message % {"limit": _LARGEST_UNPACKED})
    return unpacked
