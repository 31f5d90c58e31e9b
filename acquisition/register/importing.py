"""A table's way into the register. A preview takes the whole way, and is rolled back."""

from copy import copy
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from acquisition.concordances.files.cells import IGNORE_WORDS, read_flag
from acquisition.concordances.upkeep import Change
from acquisition.models import Region
from acquisition.publications.groups import hold
from acquisition.register import merging, table
from acquisition.register.addressees import named
from acquisition.register.forms import ELSEWHERE, PartyForm
from acquisition.register.models import Party
from acquisition.register.parties import parties_by_key
from acquisition.register.signals import standing_changed
from acquisition.register.table import Cells, lines_of
from harvest.marc.text import fold
from jobs.errors import Problem

_CONTACT = {"name", "address", "email", "notes"}
_KINDS = {"publisher": "publisher", "verlag": "publisher", "body": "body", "stelle": "body"}


class Difference(NamedTuple):
    party: str
    label: str
    before: str
    after: str


@dataclass
class Report:
    remarks: list[str]
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    lost: list[Difference] = field(default_factory=list)
    gained: list[Difference] = field(default_factory=list)

    def summary(self) -> str:
        return _("%(added)s added, %(changed)s changed, %(unchanged)s unchanged") % vars(self)


@transaction.atomic
def import_table(
    data: bytes, filename: str, user: User | None = None, *, preview: bool = False
) -> Report:
    """An empty cell keeps what is stored. After a `Problem` nothing has changed."""
    try:
        rows, remarks = table.read_rows(data)
    except Problem as problem:
        raise Problem(f"{filename}: {problem}") from problem
    hold()
    before, report, to_follow = table.cells_of(list(Party.objects.all())), Report(remarks), set()
    stored = dict(before)
    for number, cells in rows.items():
        try:
            to_follow |= _store(cells, stored, user)
        except Problem as problem:
            where = _("%(file)s, row %(row)s") % {"file": filename, "row": number}
            raise Problem(f"{where}: {problem}") from problem
    _compare(before, table.cells_of(list(Party.objects.all())), report)
    report.unchanged = max(0, len(rows) - report.added - report.changed)
    if preview:
        transaction.set_rollback(True)
    elif to_follow:
        standing_changed.send(
            Party, parties=list(Party.objects.filter(pk__in=to_follow)), user=user
        )
    return report


def _store(cells: Cells, stored: dict[int, Cells], user: User | None) -> set[int]:
    """Returns the party's id if its claims have to follow."""
    if "name" not in cells:
        raise Problem(_("The name is missing."))
    if damaged := next((cell for cell in cells.values() if "\ufffd" in cell), None):
        raise Problem(
            _("“%(cell)s” has lost a letter; save the file as UTF-8.") % {"cell": damaged}
        )
    keys = [named(n).key for n in [cells["name"], *lines_of(cells.get("other_spellings", ""))]]
    known = parties_by_key(keys)
    party, *others = dict.fromkeys(known[key] for key in keys if key in known) or [Party()]
    was = stored.pop(party.pk, {})
    changed = {name: cell for name, cell in cells.items() if cell != was.get(name)}
    if not others and _store_contact(party, changed):
        return set()
    for other in others:
        merging.absorb(party, other, Change.Via.IMPORT, user)
    data = _form_data(dict(PartyForm(instance=party).initial), cells)
    form = PartyForm(data, instance=party, also_seat=data["seat"])
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        raise Problem(f"{form[name].label}: {errors[0]}")
    return {party.pk} if form.store(user, Change.Via.IMPORT) or others else set()


def _store_contact(party: Party, changed: Cells) -> bool:
    """Most rows only bring an address, and need none of the form's many queries to the lists."""
    if not changed.keys() <= _CONTACT:
        return False
    name = changed.get("name", party.name)
    if (
        not fold(name)
        or not named(name).key
        or (party.pk and named(name).key != named(party.name).key)
    ):
        return False
    draft = copy(party)
    vars(draft).update(_form_data({}, changed))
    try:
        draft.clean_fields()
    except ValidationError:
        return False
    if changed:
        draft.save()
    if not party.pk:
        draft.spellings.create(value=name, key=named(name).key)
    return True


def _form_data(stored: dict[str, Any], cells: Cells) -> dict[str, Any]:
    readers = {
        "kind": lambda cell: _KINDS.get(fold(cell).split(" ")[-1], cell),
        "address": lambda cell: "\n".join(table.address_lines(cell)),
        "notes": lambda cell: "\n".join(lines_of(cell)),
        "other_spellings": lambda cell: "\n".join([stored["other_spellings"], *lines_of(cell)]),
        "isbn_prefixes": lambda cell: f"{stored['isbn_prefixes']},{cell}",
        "seat": lambda cell: stored["seat"] if cell == stored["seat"] else _seat(cell),
        "seat_decides": read_flag,
    }
    return stored | {name: readers.get(name, str)(cell) for name, cell in cells.items()}


def _seat(cell: str) -> str:
    if fold(cell) in IGNORE_WORDS:
        return ELSEWHERE
    regions = list(Region.objects.all())
    known = {fold(r.state_code): r.name for r in regions if r.state_code and not r.parent_id}
    known |= {fold(text): region.name for region in regions for text in (region.code, region.name)}
    if unknown := [name for name in lines_of(cell) if fold(name) not in known]:
        raise Problem(_("There is no region “%(name)s”.") % {"name": unknown[0]})
    return " | ".join(known[fold(name)] for name in lines_of(cell))


def _compare(before: dict[int, Cells], after: dict[int, Cells], report: Report) -> None:
    labels = {name: str(each.label) for name, each in PartyForm.base_fields.items()}
    for pk in sorted(before.keys() - after.keys()):
        name = before[pk]["name"]
        report.lost.append(Difference(name, labels["name"], name, _("Merged with another row")))
    for pk, cells in after.items():
        old = before.get(pk, {})
        report.added += not old
        report.changed += bool(old) and old != cells
        for name, new in cells.items():
            if (was := old.get(name, "")) != new and (old or name != "kind"):
                is_list = name in ("other_spellings", "isbn_prefixes")
                differences = report.lost if was and not is_list else report.gained
                differences.append(Difference(cells["name"], labels[name], was, new))
