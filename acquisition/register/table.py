"""The register as a table. In a cell, a bar separates lines and values."""

import csv
import io
import re
from collections.abc import Collection

from django.utils.translation import gettext as _

from acquisition.concordances.files import write
from acquisition.concordances.files.cells import protect, unprotect
from acquisition.register.addressees import named
from acquisition.register.models import Party
from acquisition.register.seats import seats_of
from harvest.marc.text import clean, fold
from harvest.tables import TableError, read_table

Cells = dict[str, str]
FORMATS = {name: write.FORMATS[name] for name in ("csv", "tsv", "xlsx")}

# The first heading is the one that is written.
_COLUMNS = {
    "name": "name, publisher, verlag, verlagsname, stelle, körperschaft, behörde, firma",
    "kind": "kind, art",
    "other_spellings": "other spellings, spellings, andere schreibweisen, schreibweisen",
    "address": "address, postal address, anschrift, postanschrift, adresse",
    "email": "e-mail, email, mail, e-mail-adresse, e-mail address",
    "isbn_prefixes": "isbn prefixes, isbn prefix, isbn-präfixe, isbn-präfix",
    "seat": "seat, sitz, region, regierungsbezirk",
    "seat_decides": "seat decides, sitz entscheidet",
    "exemption": "exemption, exempt because, befreiung, befreit weil",
    "notes": "notes, note, notizen, notiz, bemerkung, bemerkungen",
}
_ADDRESS_PARTS = {
    "street": "street, straße, postfach",
    "number": "house number, hausnummer",
    "postcode": "postcode, zip, plz, postleitzahl",
    "town": "town, city, ort",
}
_FIELDS = {
    fold(heading): field
    for field, headings in (_COLUMNS | _ADDRESS_PARTS).items()
    for heading in headings.split(", ")
}


def cells_of(parties: Collection[Party]) -> dict[int, Cells]:
    seats = seats_of(parties)
    return {
        party.pk: {
            "name": party.name,
            "kind": party.kind,
            "other_spellings": " | ".join(
                spelling.value.replace("|", "/")
                for spelling in party.spellings.all()
                if spelling.key != named(party.name).key
            ),
            "address": _one_line(party.address),
            "email": party.email,
            "isbn_prefixes": " | ".join(map(str, party.prefixes.all())),
            "seat": "ignore" if seats[party.pk].elsewhere else str(seats[party.pk]),
            "seat_decides": "x" if party.seat_decides else "",
            "exemption": party.exemption,
            "notes": _one_line(party.notes),
        }
        for party in parties
    }


def export_table(format: str) -> bytes:
    """It imports again unchanged, and no spreadsheet runs its text."""
    rows = [[each.partition(", ")[0] for each in _COLUMNS.values()]]
    rows += [[*cells.values()] for cells in cells_of(list(Party.objects.all())).values()]
    if format == "xlsx":
        return write._workbook(rows)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t" if format == "tsv" else ";", lineterminator="\n")
    writer.writerows(map(protect, row) for row in rows)
    return text.getvalue().encode()


def read_rows(data: bytes) -> tuple[dict[int, Cells], list[str]]:
    """The filled cells of each row by its number, and remarks on what was not read."""
    rows = read_table(data)
    named_rows = (n for n, row in enumerate(rows) if "name" in map(_field, row.cells))
    if (start := next(named_rows, None)) is None:
        raise TableError(_("No row has the heading “name”."))
    headings = rows[start].cells
    columns = {_field(text): at for at, text in reversed(list(enumerate(headings)))}
    columns.pop("", None)
    remarks = [_("Row %(row)s is not read.") % {"row": row.number} for row in rows[:start]]
    width = max(len(row.cells) for row in rows[start:])
    if unread := [str(at + 1) for at in range(width) if at not in columns.values()]:
        remarks.append(_("Columns that are not read: %(numbers)s") % {"numbers": ", ".join(unread)})
    found = {
        row.number: _with_address({f: unprotect(row.cell(at)) for f, at in columns.items()})
        for row in rows[start + 1 :]
        if row.cells != headings
    }
    return found, remarks


def lines_of(cell: str) -> list[str]:
    return [line.strip() for line in cell.split("|") if line.strip()]


def address_lines(cell: str) -> list[str]:
    """A spreadsheet's line breaks are lost in reading, but a postcode starts a line."""
    return lines_of(cell if "|" in cell else re.sub(r",? (?=(?:D-)?\d{5} \D)", "|", cell))


def _field(heading: str) -> str:
    return _FIELDS.get(fold(heading), "")


def _with_address(cells: Cells) -> Cells:
    street, number, postcode, town = (cells.pop(part, "") for part in _ADDRESS_PARTS)
    if street or postcode:  # A town alone is no address.
        postcode = postcode.zfill(5) if postcode.isdigit() else postcode  # Excel drops the zero.
        lines = [cells.get("address", ""), f"{street} {number}", f"{postcode} {town}"]
        cells["address"] = _one_line("\n".join(lines))
    return {field: cell for field, cell in cells.items() if cell}


def _one_line(text: str) -> str:
    return " | ".join(filter(None, map(clean, text.splitlines())))
