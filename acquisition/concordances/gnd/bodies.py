"""Changes the entries of one body. Entries of local origin are never touched."""

from collections.abc import Iterable

from acquisition.concordances import changes
from acquisition.concordances.changes import Plan
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance, Entry

GND = Entry.Origin.GND


def bare_id(gnd_id: str) -> str:
    """The value of an entry that is there only to keep an id matching."""
    return f"GND {gnd_id}"


def plan_body(
    concordance: Concordance, gnd_id: str, other_ids: Iterable[str], names: list[str]
) -> Plan:
    """Gives the body these names, if there are any, and keeps each of its ids matching."""
    changes.lock(concordance)
    ids = list(dict.fromkeys([gnd_id, *other_ids]))
    entries = list(concordance.entries.filter(gnd_id__in=ids).order_by("pk"))
    plan = Plan()
    if not entries:
        return plan
    wanted = {entry_key(concordance.kind, name): name for name in reversed(names)}
    carried = _update_names(plan, entries, gnd_id, wanted)
    values = {key: (name, gnd_id) for key, name in reversed(wanted.items()) if key}
    taken = set(concordance.entries.filter(key__in=values).values_list("key", flat=True))
    values = {key: value for key, value in values.items() if key not in taken}
    for each in ids:
        if each not in carried and not (values and each == gnd_id):
            values[entry_key(concordance.kind, bare_id(each))] = (bare_id(each), each)
    model = entries[0]  # The oldest entry speaks for the body.
    plan.added = [
        Entry(
            concordance=concordance,
            key=key,
            value=value,
            gnd_id=number,
            origin=GND,
            targets=model.targets,
            ignore=model.ignore,
        )
        for key, (value, number) in values.items()
    ]
    return plan


def _update_names(
    plan: Plan, entries: list[Entry], gnd_id: str, wanted: dict[str, str]
) -> set[str]:
    """Returns the ids that the remaining entries carry."""
    carried = set()
    for entry in entries:
        if entry.origin != GND or entry.value == bare_id(entry.gnd_id) or entry.ignore:
            carried.add(entry.gnd_id)
        elif wanted and entry.key not in wanted:
            plan.removed.append(entry)
        else:
            plan.change(entry, value=wanted.get(entry.key, entry.value), gnd_id=gnd_id)
            carried.add(gnd_id)
    return carried
