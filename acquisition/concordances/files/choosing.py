"""Chooses a table's columns by what the list is for and by what they hold, or else asks."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from acquisition.concordances.files import cells
from acquisition.concordances.files.columns import Columns
from acquisition.concordances.files.headings import role_of, sense_of, subjects_in
from harvest.tables import Row, TableError
from jobs.translation import gettext as _

IsTarget = Callable[[str], bool]

_CODES = ("isbn_prefix", "subject_group")
_ANY_TEXT = ("series", "term", "title", "text_type")
_SAMPLE_ROWS = 500
# How well a heading suits a list.
_REMARK, _FOREIGN, _UNKNOWN, _GENERAL, _MENTIONED, _OWN, _VALUE = range(7)


@dataclass(frozen=True)
class Purpose:
    kind: str
    names: list[str]
    is_target: IsTarget

    @property
    def subjects(self) -> set[str]:
        """A list of texts tells by its name what they are: "Reihen in Fortsetzung"."""
        if self.kind != "text":
            return {self.kind}
        return {each for name in self.names for each in subjects_in(name)} - {"name", "value"}

    def rank(self, heading: str) -> int:
        sense, mentioned = sense_of(heading), subjects_in(heading)
        if sense == "value" or sense in self.subjects:
            return _VALUE if sense == "value" else _OWN
        if not sense and mentioned and mentioned[0] in self.subjects:
            return _MENTIONED
        if sense == "name" or (self.kind == "text" and sense in _ANY_TEXT):
            return _GENERAL
        if sense == "remark" or (not sense and "remark" in mentioned):
            return _REMARK
        return _FOREIGN if sense or set(mentioned) - {"name"} else _UNKNOWN

    def is_named_in(self, header: Row | None) -> bool:
        return bool(header and max(map(self.rank, header.cells)) >= _GENERAL)

    def is_foreign(self, heading: str) -> bool:
        return self.kind != "text" and self.rank(heading) < _UNKNOWN

    def fits(self, cell: str) -> bool:
        if self.kind not in _CODES:
            may_be_number = self.kind == "text" and not self.subjects - {"remark"}
            return may_be_number or bool(re.search(r"[^\W\d]", cell))
        try:
            return bool(cells.read_value(self.kind, cells.unprotect(cell)))
        except cells.CellError:
            return False


def choose_columns(
    header: Row | None, body: list[Row], purpose: Purpose, chosen: dict[int, str]
) -> Columns:
    """`chosen` are the meanings that a person has given. Raises `TableError`."""
    headings, sample = header or Row(0, []), body[:_SAMPLE_ROWS]
    width = max(len(row.cells) for row in [headings, *body])
    filled = [n for n in range(width) if headings.cell(n) or any(row.cell(n) for row in body)]
    free = [index for index in filled if index not in chosen]
    named = {n: role for n in free if (role := role_of(headings.cell(n))) not in ("", "value")}
    meanings = chosen | named
    others = [index for index in free if index not in named]
    regions = [index for index in others if _mostly(purpose.is_target, index, sample)]
    if "value" not in meanings.values():
        names = [n for n in others if n not in regions or purpose.rank(headings.cell(n)) > _UNKNOWN]
        if header or regions:
            value = _value_column(names or others[:1] or free[:1], headings, sample, purpose)
        else:
            value = next((n for n in others if _mostly(purpose.fits, n, sample)), min(free or [0]))
        _refuse_numbers(value, headings, sample, purpose)
        meanings[value] = "value"
    others = [index for index in others if index not in meanings]
    if header:
        targets = _further_targets(header, body, meanings, others, regions)
    else:
        start = min(index for index, meaning in meanings.items() if meaning == "value")
        after = min(regions) if set(regions) - {start} else start
        is_chosen = "targets" in chosen.values()
        targets = [n for n in others if not is_chosen and (n >= after or n in regions)]
    return Columns.from_meanings(meanings | dict.fromkeys(targets, "targets"), filled)


def _value_column(candidates: list[int], header: Row, sample: list[Row], purpose: Purpose) -> int:
    def merit(index: int) -> tuple[bool, bool, int, bool]:
        rank, fits = purpose.rank(header.cell(index)), _mostly(purpose.fits, index, sample)
        is_telling = rank > _REMARK and (rank > _FOREIGN or purpose.kind in _CODES)
        return rank == _VALUE, fits and is_telling, rank if fits or rank > _UNKNOWN else -1, fits

    merits = {index: merit(index) for index in candidates}
    if not merits:
        raise TableError(_("No column is left for the values."))
    best = [index for index in merits if merits[index] == max(merits.values())]
    if len(best) > 1 and sample:
        message = _(
            "The values may be in column %(columns)s. Say which: in the preview, "
            "or with an option such as --column %(first)s=value."
        )
        said = (f"{n + 1} (“{(header.cell(n) or sample[0].cell(n))[:40]}”)" for n in best)
        raise TableError(message % {"columns": " / ".join(said), "first": best[0] + 1})
    return best[0]


def _refuse_numbers(index: int, header: Row, sample: list[Row], purpose: Purpose) -> None:
    """Postcodes are no places. A faulty code, by contrast, is named with its row."""
    if purpose.kind in _CODES or purpose.rank(header.cell(index)) == _VALUE:
        return
    if _mostly(str.isdigit, index, sample) and not _mostly(purpose.fits, index, sample):
        message = _("Column %(number)s holds numbers, and no other column holds names.")
        raise TableError(message % {"number": index + 1})


def _further_targets(
    header: Row, body: list[Row], meanings: dict[int, str], others: list[int], regions: list[int]
) -> list[int]:
    """A column of regions under any heading, and the cells after a last column of targets."""
    width = len(header.cells)
    has_targets = "targets" in meanings.values()
    found = [] if has_targets else [index for index in others if index in regions][:1]
    beyond = [index for index in others if index >= width and index not in found]
    if meanings.get(width - 1) == "targets" or width - 1 in found:
        return found + beyond
    if long := next((row for row in body if any(map(row.cell, beyond))), None):
        raise TableError(_("Row %(row)s has more cells than the header.") % {"row": long.number})
    return found


def _mostly(test: Callable[[str], bool], index: int, rows: list[Row]) -> bool:
    filled = [cell for row in rows if (cell := row.cell(index))]
    return 2 * sum(map(test, filled)) >= len(filled) > 0
