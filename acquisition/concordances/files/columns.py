"""Which column of a table holds what, by the names in its header."""

from dataclasses import dataclass, field

from acquisition.concordances.files.cells import IGNORE_WORDS
from harvest.marc.text import fold
from harvest.tables import Row

_NAMES = {
    "value": """value, values, wert, werte, entry, eintrag, name, namen, bezeichnung, term, begriff,
        place, places, ort, orte, ortsname, verlagsort, erscheinungsort, gemeinde, municipality,
        city, publisher, publishers, verlag, verlage, verlagsname, prefix, präfix, isbn,
        isbn prefix, isbn präfix, verlagsnummer, body, körperschaft, behörde, agency, series, reihe,
        serie, titel, title, text type, textart, textsorte, subject group, sachgruppe, notation""",
    "targets": """maps to, target, targets, ziel, ziele, zielwert, zuordnung, zugeordnet zu, region,
        regions, regionen, district, bezirk, regierungsbezirk, reg bez, paket, package""",
    "state": "state, bundesland, land",
    "ignore": ", ".join(IGNORE_WORDS),
    "gnd_id": "gnd id, gnd, gnd nummer, gnd nr",
    "origin": "origin, herkunft",
}
_ROLES = {fold(name): role for role, names in _NAMES.items() for name in names.split(",")}
_HEADER_WITHIN = 10


@dataclass
class Columns:
    value: int = 0
    targets: list[int] = field(default_factory=list)
    state: int | None = None  # Stands in where the targets are empty or unknown.
    ignore: int | None = None
    gnd_id: int | None = None
    origin: int | None = None
    unknown: list[int] = field(default_factory=list)


def is_column_name(cell: str) -> bool:
    return fold(cell) in _ROLES


def find_header(rows: list[Row]) -> Row | None:
    """The row of several cells that names the columns. Titles above it have fewer names."""
    wide = [row for row in rows[:_HEADER_WITHIN] if sum(map(bool, row.cells)) > 1]
    for row in wide:
        roles = {_ROLES.get(fold(cell)) for cell in row.cells} - {None}
        if roles & {"value", "targets", "state"} and (len(roles) > 1 or row is wide[0]):
            return row
    return None


def columns_of(header: Row) -> Columns:
    found: dict[str, list[int]] = {}
    for index, cell in enumerate(header.cells):
        if cell:
            found.setdefault(_ROLES.get(fold(cell), "unknown"), []).append(index)
    unknown = found.pop("unknown", [])
    values = found.pop("value", None) or [unknown.pop(0) if unknown else 0]
    targets = found.pop("targets", [])
    single = {role: indexes[0] for role, indexes in found.items()}
    return Columns(values[0], targets, unknown=sorted(unknown + values[1:]), **single)
