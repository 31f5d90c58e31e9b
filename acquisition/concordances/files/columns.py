"""Which column of a table holds what, by the names in its header."""

from dataclasses import dataclass, field

from acquisition.concordances.files.headings import role_of, sense_of
from harvest.tables import Row

_HEADER_WITHIN = 10
_SINGLE = ("state", "ignore", "gnd_id", "origin")


@dataclass
class Columns:
    value: int = 0
    targets: list[int] = field(default_factory=list)
    state: int | None = None  # Stands in where the targets are empty or unknown.
    ignore: int | None = None
    gnd_id: int | None = None
    origin: int | None = None
    unknown: list[int] = field(default_factory=list)

    @classmethod
    def from_meanings(cls, meanings: dict[int, str], filled: list[int]) -> "Columns":
        """Of several columns with a meaning that only one can have, the first counts."""
        first = {meaning: index for index, meaning in reversed(meanings.items())}
        single = {role: first[role] for role in _SINGLE if role in first}
        targets = sorted(index for index, meaning in meanings.items() if meaning == "targets")
        value = first.get("value", 0)
        unknown = [n for n in filled if n not in (value, *targets, *single.values())]
        return cls(value, targets, unknown=unknown, **single)

    def meanings(self) -> dict[int, str]:
        single = {index: role for role in _SINGLE if (index := getattr(self, role)) is not None}
        return single | dict.fromkeys(self.targets, "targets") | {self.value: "value"}


def is_column_name(cell: str) -> bool:
    return bool(role_of(cell))


def find_header(rows: list[Row]) -> Row | None:
    """The row of several cells that names the columns. Titles above it have fewer names."""
    wide = [row for row in rows[:_HEADER_WITHIN] if sum(map(bool, row.cells)) > 1]
    for row in wide:
        senses = set(map(sense_of, row.cells)) - {""}
        names_a_list = senses - {"ignore", "gnd_id", "origin", "remark"}
        is_numbered = sense_of(row.cells[0]) == "remark"  # As in "Nr.;Haus".
        is_first = row is wide[0] and not any(cell.isdigit() for cell in row.cells)
        if (names_a_list and len(senses) > 1) or (is_first and (names_a_list or is_numbered)):
            return row
    return None


def columns_of(header: Row) -> Columns:
    """By the headings alone. `choosing` also looks at the list's purpose and at the cells."""
    filled = [index for index, cell in enumerate(header.cells) if cell]
    roles = {index: role_of(header.cells[index]) for index in filled}
    if "value" not in roles.values():
        roles |= {index: "value" for index, role in roles.items() if not role}
    return Columns.from_meanings(roles, filled)
