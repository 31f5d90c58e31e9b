"""What a GND authority record says of a body."""

from dataclasses import dataclass, field

from harvest.marc.numbers import prefixed_ids
from harvest.marc.record import Field, Record

_GND = "(DE-588)"
_LONGEST_NAME = 400


@dataclass(frozen=True)
class Authority:
    gnd_id: str
    names: list[str] = field(default_factory=list)  # The preferred one first.
    former_ids: list[str] = field(default_factory=list)  # Redirected to this record.
    fate: str = ""  # "redirected", "deleted" or "split".
    successors: list[str] = field(default_factory=list)

    @property
    def is_redirect(self) -> bool:
        return self.fate == "redirected" and bool(self.successors)


def read_authority(record: Record) -> Authority | None:
    """None for any other kind of record."""
    numbers = [f.first("a") for f in record.get("024") if f.first("2") == "gnd"]
    former = prefixed_ids(record.values("035", "z"), _GND)
    ids = prefixed_ids(record.values("035", "a"), _GND) + numbers
    if record.leader[6] != "z" or not (ids or former):
        return None
    fields = record.get("110", "151", "410", "451")
    return Authority(
        gnd_id=(ids or former)[0],
        names=[name for name in map(_name, fields) if 0 < len(name) <= _LONGEST_NAME],
        former_ids=former,
        fate=_fate(record),
        successors=prefixed_ids(record.values("682", "0"), _GND),
    )


def _fate(record: Record) -> str:
    """682 announces a change, and a week later the leader carries it out."""
    note = " ".join(record.values("682", "i")).casefold()
    if note.startswith("aufspaltung") or record.leader[5] == "s":
        return "split"
    if note.startswith("umlenkung") or record.leader[5] == "x":
        return "redirected"
    return (
        "deleted" if note.startswith(("loeschung", "löschung")) or record.leader[5] == "d" else ""
    )


def _name(heading: Field) -> str:
    """As in "Münster (Westf). Stadtarchiv"."""
    forms = {"a": "{}", "b": ". {}", "g": " ({})", "n": " ({})"}
    parts = (forms[code].format(text) for code, text in heading.subfields if code in forms and text)
    return "".join(parts) if heading.first("a") else ""
