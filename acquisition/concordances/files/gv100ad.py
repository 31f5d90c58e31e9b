"""Destatis' register of municipalities (GV100AD): one fixed-width record a line."""

import re

from harvest.tables import Row, TableError
from jobs.translation import gettext as _

_RECORD = re.compile(r"(?P<type>[1-6]0)\d{8}(?P<key>\d\d[\d ]{6})[\d ]{4}(?P<name>\S.{0,49})")
_STATE, _DISTRICT, _MUNICIPALITY = "10", "20", "60"
_UNINHABITED_MARKS = ("65", "66")  # Forests and lakes that belong to no municipality.
_COUNTY, _MARK, _INHABITANTS = slice(10, 15), slice(122, 124), slice(139, 150)


def is_gv100ad(text: str) -> bool:
    return bool(_RECORD.match(text.lstrip()))


def gv100ad_rows(text: str) -> list[Row]:
    """A table of the municipalities with district and state, under a header."""
    areas: dict[str, str] = {}
    rows = [Row(0, ["place", "district", "state"])]
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        record = _RECORD.match(line)
        if not record:
            raise TableError(_("Row %(row)s is not a GV100AD record.") % {"row": number})
        key, name = record["key"].strip(), record["name"].strip()
        if record["type"] in (_STATE, _DISTRICT):
            areas[key] = name
        elif record["type"] == _MUNICIPALITY and line[_MARK] not in _UNINHABITED_MARKS:
            if key[:2] not in areas:
                message = _("Row %(row)s: the record of this place's state is missing.")
                raise TableError(message % {"row": number})
            place = name.partition(",")[0]  # "München, Landeshauptstadt"
            rows.append(Row(number, [place, areas.get(key[:3], ""), areas[key[:2]]]))
    return rows


def inhabitants(text: str, rows: list[Row]) -> list[int]:
    """For each of these rows of `gv100ad_rows`; 0 if the file does not say."""
    lines = text.split("\n")
    cells = (lines[row.number - 1][_INHABITANTS].strip() for row in rows)
    return [int(cell) if cell.isdecimal() else 0 for cell in cells]


def counties(text: str, rows: list[Row]) -> list[str]:
    """The county's key for each of these rows of `gv100ad_rows`."""
    lines = text.split("\n")
    return [lines[row.number - 1][_COUNTY] for row in rows]
