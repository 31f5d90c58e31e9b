"""The one way in which entries change: in sets, and with a line in the history for each."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from acquisition.concordances.drafts import Draft, merged
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change

FIELDS = ["value", "targets", "ignore", "gnd_id", "origin"]
_BATCH = 2000  # One statement for a large list would take several times its memory.


@dataclass
class Plan:
    added: list[Entry] = field(default_factory=list)
    changed: list[tuple[Entry, Entry]] = field(default_factory=list)  # Before and after.
    removed: list[Entry] = field(default_factory=list)
    unchanged: int = 0

    def change(self, entry: Entry, **values: Any) -> None:
        after = copy(entry)
        vars(after).update(values)
        if state_of(after) == state_of(entry):
            self.unchanged += 1
        else:
            self.changed.append((entry, after))

    def losses(self) -> list[tuple[Entry, Entry | None]]:
        """Before and after, for each entry that goes or no longer says all that it said."""
        lessened = [(before, after) for before, after in self.changed if _loses(before, after)]
        return [*((entry, None) for entry in self.removed), *lessened]

    def gains(self) -> list[tuple[Entry | None, Entry]]:
        """All other changes."""
        widened = [(before, after) for before, after in self.changed if not _loses(before, after)]
        return [*widened, *((None, entry) for entry in self.added)]

    def is_empty(self) -> bool:
        return not (self.added or self.changed or self.removed)

    def counts(self) -> dict[str, int]:
        lengths = {name: len(getattr(self, name)) for name in ("added", "changed", "removed")}
        return lengths | {"unchanged": self.unchanged}

    def summary(self) -> str:
        text = _(
            "%(added)s added, %(changed)s changed, %(removed)s removed, %(unchanged)s unchanged"
        )
        return text % self.counts()


def state_of(entry: Entry) -> dict[str, Any]:
    return {name: getattr(entry, name) for name in FIELDS}


def _loses(before: Entry, after: Entry) -> bool:
    keeps_targets = set(before.targets) <= set(after.targets)
    keeps_id = before.gnd_id in ("", after.gnd_id)
    return not (keeps_targets and keeps_id and before.ignore == after.ignore)


def plan_drafts(
    concordance: Concordance,
    drafts: Iterable[Draft],
    *,
    replace: bool = False,
    only_add: bool = False,
    wholes: Mapping[str, str] | None = None,
) -> Plan:
    """Only with `replace` do stored entries change their spelling, or go if they have no draft.

    With `only_add` they keep all that they say, and gain the drafts' targets unless ignored.
    Only a target that `wholes` gives for a gained one yields to that more exact part.
    """
    wanted = merged(concordance.kind, drafts)
    entries = concordance.entries.all() if replace else concordance.entries.filter(key__in=wanted)
    stored = {entry.key: entry for entry in entries.iterator()}
    plan = Plan(removed=[entry for key, entry in stored.items() if key not in wanted])
    for key, draft in wanted.items():
        if (entry := stored.get(key)) and only_add:
            further = [] if entry.ignore else draft.targets or []
            gained = set(further) - set(entry.targets)
            vague = {(wholes or {}).get(part) for part in gained} - set(further)
            kept = [target for target in entry.targets if target not in vague]
            plan.change(entry, targets=list(dict.fromkeys(kept + further)))
        elif entry:
            plan.change(entry, **draft.stated() | ({} if replace else {"value": entry.value}))
        else:
            plan.added.append(Entry(concordance_id=concordance.pk, key=key, **draft.stated()))
    return plan


@transaction.atomic
def store_drafts(
    concordance: Concordance,
    drafts: Iterable[Draft],
    via: str,
    user: User | None = None,
    *,
    replace: bool = False,
    only_add: bool = False,
    wholes: Mapping[str, str] | None = None,
) -> Plan:
    lock(concordance)
    plan = plan_drafts(concordance, drafts, replace=replace, only_add=only_add, wholes=wholes)
    apply(plan, via, user)
    return plan


def lock(concordance: Concordance) -> None:
    """Makes other writers of this list wait until the transaction ends."""
    Concordance.objects.select_for_update(no_key=True).get(pk=concordance.pk)


@transaction.atomic
def apply(plan: Plan, via: str, user: User | None = None) -> None:
    Entry.objects.filter(pk__in=[entry.pk for entry in plan.removed]).delete()
    Entry.objects.bulk_create(  # As an upsert, many times faster than `bulk_update`.
        [after for _before, after in plan.changed],
        batch_size=_BATCH,
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=[*FIELDS, "key"],
    )
    Entry.objects.bulk_create(plan.added, batch_size=_BATCH)
    pairs = [*((None, e) for e in plan.added), *plan.changed, *((e, None) for e in plan.removed)]
    for start in range(0, len(pairs), _BATCH):
        Change.objects.bulk_create(
            _change(*pair, via, user) for pair in pairs[start : start + _BATCH]
        )


def _change(before: Entry | None, after: Entry | None, via: str, user: User | None) -> Change:
    entry = after or before
    assert entry
    return Change(
        concordance_id=entry.concordance_id,
        entry_number=entry.pk,
        value=entry.value,
        before=before and state_of(before),
        after=after and state_of(after),
        via=via,
        user=user,
    )
