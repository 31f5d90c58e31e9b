"""Single cells, with what a spreadsheet has done to them undone."""

import re

from harvest.marc.text import fold
from jobs.errors import Problem
from jobs.translation import gettext as _

LONGEST_VALUE = 400
IGNORE_WORDS = {"ignore", "ignored", "ignorieren", "ignoriert"}
FORMULA_ERROR = re.compile(r"#(?:N/A|NV\b|NAME\?|(?:REF|BEZUG|VALUE|WERT|DIV/0)!)")
_YES = {"x", "1", "yes", "y", "true", "ja", "j", "wahr", *IGNORE_WORDS}
_NO = {"", "0", "no", "n", "false", "nein", "falsch"}
# A spreadsheet that expects another delimiter starts a cell after a comma or semicolon too.
_CELL_START, _FORMULA = r"(^|[,;] *)", r"(?='*[=+\-@#])"
_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[.,'’ ]\d{3})+)(?:[.,]0{1,2})?")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}")


class CellError(Problem):
    def __init__(self, message: str, cell: str) -> None:
        super().__init__(message % {"cell": cell[:80]})


def protect(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text, and the reader from skipping it."""
    return re.sub(_CELL_START + _FORMULA, r"\1'", text)


def unprotect(cell: str) -> str:
    if cell.startswith('="') and cell.endswith('"'):  # The usual trick to keep leading zeros.
        return cell[2:-1]
    if re.fullmatch(r"'\d[\d.-]*", cell):
        return cell[1:]
    return re.sub(f"{_CELL_START}'{_FORMULA}", r"\1", cell)


def read_value(kind: str, cell: str) -> str:
    if not cell or FORMULA_ERROR.fullmatch(cell):
        raise CellError(_("The value is missing."), cell)
    if not fold(cell):
        raise CellError(_("The value “%(cell)s” has no letter or digit."), cell)
    if len(cell) > LONGEST_VALUE:
        raise CellError(_("The value “%(cell)s” is too long."), cell)
    if "\ufffd" in cell:
        raise CellError(_("“%(cell)s” has lost a letter; save the file as UTF-8."), cell)
    if kind == "isbn_prefix":
        return _isbn_prefix(cell)
    return _subject_group(cell) if kind == "subject_group" else cell


def read_flag(cell: str) -> bool:
    if fold(cell) not in _YES | _NO:
        raise CellError(_("“%(cell)s” is neither yes nor no."), cell)
    return fold(cell) in _YES


def read_gnd_id(cell: str) -> str:
    number = re.sub(r"^(\(DE-588\)|https?://d-nb\.info/gnd/)", "", cell).strip().upper()
    if number and not re.fullmatch(r"\d{1,8}-[\dX]|\d{8,10}[\dX]", number):
        raise CellError(_("“%(cell)s” is not a GND id."), cell)
    return number


def _isbn_prefix(cell: str) -> str:
    text = re.sub("[‐-―−]", "-", re.sub(r"(?i)^ISBN[: ]*", "", cell)).rstrip("-*")
    if number := _NUMBER.fullmatch(text):
        text = re.sub(r"\D", "", number[1])
        # 387 may have been 0-387 as well as 3-87.
        if not re.fullmatch(r"97[89]\d+|0\d+|3\d{3,}", text):
            raise CellError(
                _("The prefix “%(cell)s” may have lost a zero; write it with 978-."), cell
            )
    if _DATE.fullmatch(text) or not re.fullmatch(r"\d(?:[- ]?\d){1,12}", text):
        raise CellError(_("“%(cell)s” is not an ISBN prefix; format the column as text."), cell)
    return text


def _subject_group(cell: str) -> str:
    if number := re.fullmatch(r"(\d{1,3})(?:[.,](\d+))?", cell):
        decimals = (number[2] or "").rstrip("0")
        return number[1].zfill(3) + (f".{decimals}" if decimals else "")
    if not re.fullmatch(r"[A-Za-z]|\d[\d*]{1,2}", cell):
        raise CellError(_("“%(cell)s” is not a subject group."), cell)
    return cell.upper()
