"""Reads a KBART file, a table or a MARC export into descriptions."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation import gettext as _

from harvest.marc.text import fold
from harvest.readers import Unreadable
from harvest.readers.files import MarcFile, NotMarc
from harvest.tables import Row, read_table
from harvest.tables.workbook import is_workbook
from holdings.lists.columns import Columns, find_columns
from holdings.matching.description import ONLINE, Description, describe, labelled, years_in
from jobs.errors import Problem

_ROUNDED = re.compile(r"\b(?:9[.,]\d+E\+?12|\d[.,]\d+E\+0?[89]|1E\+13)\b", re.IGNORECASE)
_SEPARATOR = re.compile(r"\s*[;,|]\s*|\s+(?=97[89])")
_GROUPED = re.compile(r"^(\d)[.,' ](?=\d{3}$)")  # A year with a thousands separator.
_ISSN = re.compile(r"\d{4}-?\d{3}[\dXx]")


class Entry(NamedTuple):
    description: Description
    url: str = ""


class Listing(NamedTuple):
    entries: list[Entry]
    warnings: list[str]


def read_list(path: Path, name: str) -> Listing:
    """Raises `Problem` if the file is of no use, or if its ISBNs are lost."""
    data = path.read_bytes()
    listing = None if is_workbook(data) else _read_marc(path, name)
    if listing is None:
        listing = _read_rows(read_table(data))
    if not listing.entries:
        raise Problem(_("The file has no ISBN, ISSN or DOI, and no column headed “Title”."))
    return listing


def _read_marc(path: Path, name: str) -> Listing | None:
    listing = Listing([], [])
    try:
        for item in MarcFile(path, name):
            try:
                if item.record.is_title:
                    listing.entries.append(Entry(describe(item.record)))
            except Unreadable as error:
                listing.warnings.append(f"{item.origin}: {error}")
    except Problem as error:
        is_text = not path.read_bytes().lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<")
        if isinstance(error.__cause__, NotMarc) and is_text:
            return None
        raise
    return listing


def _read_rows(rows: list[Row]) -> Listing:
    columns, rows = find_columns(rows)
    if not rows:
        raise Problem(_("The file lists no titles; switch the list off if it is to be empty."))
    listing = Listing([], [])
    for row in rows:
        _refuse_rounded(row)
        description = _describe(row, columns)
        if description.numbers or description.linked or description.title:
            url = columns.text(row, "url")
            listing.entries.append(Entry(description, url if re.match("https?://", url) else ""))
        listing.warnings.extend(_warnings(row, columns, description))
    return listing


def _refuse_rounded(row: Row) -> None:
    # Joined, because the decimal comma may have been taken for a separator.
    if rounded := _ROUNDED.search(",".join(row.cells)):
        message = _(
            "Row %(row)d: a spreadsheet has rounded an ISBN to %(cell)s; "
            "format the column as text, fill it again and save the file anew."
        )
        raise Problem(message % {"row": row.number, "cell": rounded[0]})


def _warnings(row: Row, columns: Columns, description: Description) -> Iterator[str]:
    cells = columns.cells(row, "number", "online_number", "print_number")
    if columns.are_named or not description.numbers:
        for cell in [cell for cell in cells if fold(cell) and not _numbers([cell])][:1]:
            message = _("Row %(row)d: “%(cell)s” is not a valid ISBN, ISSN or DOI.")
            yield message % {"row": row.number, "cell": cell[:60]}


def _describe(row: Row, columns: Columns) -> Description:
    plain = _numbers(columns.cells(row, "number"))
    online = _numbers(columns.cells(row, "online_number"))
    printed = _numbers(columns.cells(row, "print_number"))
    if columns.is_kbart:  # A package gives access to the online edition, and to no other.
        plain += labelled("doi", columns.cells(row, "url", "id"))
    own = plain + online + ([] if columns.is_kbart or online else printed)
    schemes = {number.partition(":")[0] for number in own + printed}
    serial = "issn" in schemes and "isbn" not in schemes
    serial = serial or columns.text(row, "type").lower() == "serial"
    return Description(
        numbers=[number for number in own if serial or not number.startswith("issn:")],
        linked=[number for number in printed if number not in own],
        title=columns.text(row, "title"),
        subtitle=columns.text(row, "subtitle"),
        part_number=columns.text(row, "volume"),
        people=[name.strip() for cell in columns.cells(row, "creator") for name in cell.split(";")],
        years=years_in(" ".join(_GROUPED.sub(r"\1", cell) for cell in columns.cells(row, "year"))),
        publishers=columns.cells(row, "publisher"),
        edition=columns.text(row, "edition"),
        form=ONLINE if columns.is_kbart or online else "",
        serial=serial,
    )


def _numbers(cells: list[str]) -> list[str]:
    parts = [part for cell in cells for part in _SEPARATOR.split(cell) if part]
    dois = labelled("doi", cells) + labelled("urn", cells)
    plain = [part for part in parts if "/" not in part and "urn:" not in part.lower()]
    # A spreadsheet takes an ISBN-10 for a number and drops its leading zeros.
    isbns = [part.zfill(10) if re.fullmatch(r"\d{9}", part) else part for part in plain]
    issns = [part for part in plain if _ISSN.fullmatch(part)]
    return labelled("isbn", isbns) + labelled("issn", issns) + dois
