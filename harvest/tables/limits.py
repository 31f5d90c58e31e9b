"""How large a table may be. The largest e-book packages have half a million rows of 30 columns."""

from harvest.limits import MB
from harvest.tables.errors import TableError
from jobs.translation import gettext as _

ROWS = 2_000_000
COLUMNS = 500  # Up to the last filled one.
LINE = MB
UNPACKED = 2000 * MB
# A workbook's sheet is in memory as a whole, with the empty cells between the filled ones.
WORKBOOK = 500 * MB
CELLS = 15_000_000


def check_position(row: int, column: int) -> None:
    if row > ROWS:
        raise TableError(_("The table has more than %(limit)d rows.") % {"limit": ROWS})
    if column > COLUMNS:
        message = _("Row %(row)s has more than %(limit)d columns.")
        raise TableError(message % {"row": row, "limit": COLUMNS})


def check_cells(count: int) -> None:
    if count > CELLS:
        message = _("A sheet has more than %(limit)d cells; save it as CSV.")
        raise TableError(message % {"limit": CELLS})


def check_unpacked(size: int, limit: int) -> None:
    if size > limit:
        message = _("Unpacked, the file is larger than %(limit)d MB.")
        raise TableError(message % {"limit": limit // MB})
