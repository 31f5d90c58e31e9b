"""Reads a KBART file, a table or a MARC export into descriptions."""

from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from harvest.limits import MB
from harvest.readers import BadInput, Unreadable, aleph, iso2709
from harvest.readers.encoding import as_utf8
from harvest.readers.files import MarcFile, NotMarc
from harvest.tables.archives import unpack
from harvest.tables.report import Report
from harvest.tables.sheets import open_sheets
from harvest.tables.workbook import is_workbook
from holdings.lists.entries import Entry
from holdings.lists.table import sheet_entries
from holdings.matching.description import describe
from jobs.errors import Problem
from jobs.translation import gettext as _

__all__ = ["Entry", "Listing", "read_entries", "read_list"]


class _NoTitles(Problem):
    pass


class Listing(NamedTuple):
    entries: list[Entry]
    warnings: list[str]


def read_list(path: Path, name: str) -> Listing:
    """Raises `Problem` if the file is of no use, or if its ISBNs are lost."""
    report = Report()
    return Listing(list(read_entries(path, name, report)), report.warnings)


def read_entries(path: Path, name: str, report: Report) -> Iterator[Entry]:
    """One at a time, by the report's choices. A `Problem` may come after some entries."""
    try:
        file = path.open("rb")
    except OSError as error:
        message = _("%(file)s cannot be read: %(reason)s.")
        raise Problem(message % {"file": name, "reason": error.strerror}) from error
    is_empty = True
    with file:
        for entry in _entries(file, MarcFile(path, name), report):
            is_empty = False
            yield entry
    report.check_chosen_columns()
    if is_empty and report.warnings:
        raise Problem(_("The file has no ISBN, ISSN or DOI, and no column headed “Title”."))
    if is_empty:
        raise _NoTitles(_("The file lists no titles; switch the list off if it is to be empty."))


def _entries(file: IO[bytes], marc: MarcFile, report: Report) -> Iterator[Entry]:
    name = next((name for name, member in unpack(file) if _may_be_marc(member)), None)
    if name is not None:
        try:
            yield from _marc_entries(marc, report)
            return
        except BadInput as error:
            if not (name and isinstance(error.__cause__, NotMarc)):
                raise
    for sheet in report.chosen_sheets(open_sheets(file, report.choices.encoding)):
        yield from sheet_entries(sheet, report)


def _may_be_marc(file: IO[bytes]) -> bool:
    head = file.read(MB)
    if is_workbook(head):
        return False
    head = next(as_utf8(iter([head])), b"")
    is_xml = head.lstrip().startswith(b"<") and not head.lstrip().startswith(b"<<")
    return bool(is_xml or aleph.SIGNATURE.match(head) or iso2709.SIGNATURE.search(head))


def _marc_entries(marc: MarcFile, report: Report) -> Iterator[Entry]:
    for item in marc:
        try:
            record = item.record
        except Unreadable as error:
            report.warn(f"{item.origin}: {error}")
            continue
        if not record.is_title:
            report.skip(_("%(record)s is not a title record.") % {"record": item.origin})
            continue
        if record.repaired:
            report.warn(_("%(record)s was damaged and is mended.") % {"record": item.origin})
        else:
            report.read += 1
        yield Entry(describe(record))
    for name in marc.skipped:
        report.warn(_("“%(name)s” is not MARC and is not read.") % {"name": name}, rows=0)
