"""Changes to one party that reach into the lists. Call them under `groups.hold`."""

from collections.abc import Collection
from typing import Any

from django.contrib.auth.models import User

from acquisition.concordances import changes
from acquisition.concordances.changes import Plan, state_of
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Entry
from acquisition.concordances.upkeep import Change
from acquisition.register.addressees import named
from acquisition.register.models import Party, Spelling
from acquisition.register.seats import PREFIX, Seat, list_for, plan_seat

_RULED = ("kind", "exemption", "seat_decides")


def set_spellings(party: Party, names: Collection[str]) -> tuple[Plan, bool]:
    """Returns the entries that go with dropped spellings, and whether any spelling changed."""
    wanted = {named(name).key: name for name in reversed(list(names))}
    stored = {spelling.key: spelling for spelling in party.spellings.filter()}
    dropped = [spelling for key, spelling in stored.items() if key not in wanted]
    new = [Spelling(party=party, key=k, value=v) for k, v in wanted.items() if k not in stored]
    Spelling.objects.bulk_create(reversed(new))
    if not dropped:
        return Plan(), bool(new)
    party.spellings.filter(pk__in=[spelling.pk for spelling in dropped]).delete()
    keys = {entry_key(party.kind, spelling.value) for spelling in dropped}
    keys -= {entry_key(party.kind, name) for name in names}
    return Plan(removed=list(list_for(party.kind).entries.filter(key__in=keys))), True


def set_prefixes(party: Party, prefixes: Collection[str], via: str, user: User | None) -> bool:
    """A prefix that is dropped leaves its list, unless another party has it too."""
    wanted = {entry_key(PREFIX, prefix): prefix for prefix in prefixes}
    own = list(party.prefixes.filter())
    if wanted.keys() == {entry.key for entry in own}:
        return False
    concordance = list_for(PREFIX)
    listed = {entry.key: entry for entry in concordance.entries.filter(key__in=wanted)}
    others = Party.prefixes.through.objects.exclude(party=party).filter(entry__in=own)
    shared = set(others.values_list("entry", flat=True))
    plan = Plan(
        added=[
            Entry(concordance=concordance, key=key, value=value)
            for key, value in wanted.items()
            if key not in listed
        ],
        removed=[entry for entry in own if entry.key not in wanted and entry.pk not in shared],
    )
    changes.apply(plan, via, user)
    party.prefixes.set([*listed.values(), *plan.added])
    return True


def rule(party: Party, kind: str, seat: Seat, exemption: str, user: User) -> dict[str, Any]:
    """Makes a seat or an exemption hold for all its claims. Returns what `take_back` needs."""
    before, plan = _ruled(party), Plan()
    if exemption:
        party.exemption = exemption
    else:
        party.kind, party.exemption, party.seat_decides = kind, "", True
        plan = plan_seat(party, seat)
        changes.apply(plan, Change.Via.EDIT, user)
    party.save(update_fields=_RULED)
    entries: list[Any] = [(new.pk, None, state_of(new)) for new in plan.added]
    entries += [(old.pk, state_of(old), state_of(new)) for old, new in plan.changed]
    spelling = party.spellings.values_list("pk", flat=True).first()  # It outlasts a merger.
    return {
        "party": party.pk,
        "spelling": spelling,
        "was": before,
        "is": _ruled(party),
        "entries": entries,
    }


def take_back(ruling: dict[str, Any], user: User) -> Party | None:
    """What somebody has changed since stays."""
    plan = Plan()
    stored = Entry.objects.in_bulk([pk for pk, _before, _after in ruling["entries"]])
    for pk, before, after in ruling["entries"]:
        if pk in stored and state_of(stored[pk]) == after:
            if before:
                plan.change(stored[pk], **before)
            else:
                plan.removed.append(stored[pk])
    changes.apply(plan, Change.Via.EDIT, user)
    party = Party.objects.filter(spellings=ruling["spelling"] or 0).first()
    if party:
        same = [name for name in _RULED if getattr(party, name) == ruling["is"][name]]
        vars(party).update({name: ruling["was"][name] for name in same})
        party.save(update_fields=same)
    return party


def _ruled(party: Party) -> dict[str, Any]:
    return {name: getattr(party, name) for name in _RULED}
