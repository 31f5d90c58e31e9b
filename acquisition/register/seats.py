"""Where a party sits. The register stores none of it: it reads and writes the rules' lists."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from django.db.models import Q, prefetch_related_objects
from django.utils.translation import gettext as _

from acquisition.concordances import changes
from acquisition.concordances.changes import Plan
from acquisition.concordances.keys import entry_key
from acquisition.concordances.matching import find_matches
from acquisition.concordances.models import Concordance, Entry
from acquisition.register.models import Party

PREFIX = Concordance.Kind.ISBN_PREFIX
_LISTS = {"publisher": "publishers", "body": "official_bodies", PREFIX: "isbn_prefixes"}


class Seat(NamedTuple):
    regions: tuple[str, ...] = ()
    elsewhere: bool = False  # The list says "ignore": wherever it is, it is not ours.

    @classmethod
    def of(cls, entry: Entry) -> "Seat":
        return cls(elsewhere=True) if entry.ignore else cls(tuple(entry.targets))

    def __bool__(self) -> bool:
        return bool(self.regions) or self.elsewhere

    def __str__(self) -> str:
        return _("Not in our state") if self.elsewhere else " | ".join(self.regions)


def list_for(kind: str) -> Concordance:
    """Locked for writing. A library that has deleted the list gets an empty one."""
    defaults = {"name": _LISTS[kind], "kind": kind}
    concordance = Concordance.objects.get_or_create(defaults, key=_LISTS[kind])[0]
    changes.lock(concordance)
    return concordance


def entries_of(parties: Collection[Party]) -> dict[int, list[Entry]]:
    """What the rules find under each party's spellings, its own entries first, and its prefixes."""
    prefetch_related_objects(list(parties), "spellings", "prefixes")
    found: dict[int, list[Entry]] = defaultdict(list)
    for concordance in Concordance.objects.filter(key__in={_LISTS[p.kind] for p in parties}):
        listed = [party for party in parties if _LISTS[party.kind] == concordance.key]
        matched = _matched(concordance, (name for party in listed for name in _names(party)))
        for party in listed:
            own = {entry_key(concordance.kind, name) for name in _names(party)}
            entries = dict.fromkeys(matched[name] for name in _names(party) if name in matched)
            found[party.pk] = sorted(entries, key=lambda entry: entry.key not in own)
    return {party.pk: [*found[party.pk], *party.prefixes.all()] for party in parties}


def seats_of(parties: Collection[Party]) -> dict[int, Seat]:
    entries = entries_of(parties).items()
    return {pk: next(filter(None, map(Seat.of, each)), Seat()) for pk, each in entries}


def seat_of(party: Party) -> Seat:
    fresh = Party.objects.get(pk=party.pk)
    return seats_of([fresh])[party.pk]


def plan_seat(party: Party, seat: Seat) -> Plan:
    """What makes all its spellings and prefixes say so. An entry for a wider name stays."""
    concordance, plan = list_for(party.kind), Plan()
    values = {"targets": list(seat.regions), "ignore": seat.elsewhere}
    spellings = party.spellings.order_by("-pk").values_list("value", flat=True)
    names = {entry_key(concordance.kind, name): name for name in spellings}
    own = concordance.entries.filter(key__in=names)
    same_body = Q(gnd_id__in=own.exclude(gnd_id="").values("gnd_id"))
    for entry in concordance.entries.filter(Q(key__in=names) | same_body):
        names.pop(entry.key, None)
        if seat or party.kind == Party.Kind.BODY:  # Without a seat, it is a public body still.
            plan.change(entry, **values)
        else:
            plan.removed.append(entry)
    for entry in party.prefixes.filter():
        plan.change(entry, **values)
    wider = _matched(concordance, names.values())
    for key, name in names.items():
        if seat and key and (name not in wider or Seat.of(wider[name]) != seat):
            plan.added.append(Entry(concordance=concordance, key=key, value=name, **values))
    return plan


def _names(party: Party) -> list[str]:
    return [spelling.value for spelling in party.spellings.all()]


def _matched(concordance: Concordance, names: Iterable[str]) -> dict[str, Entry]:
    found = find_matches(concordance, names).items()
    return {name: each[0].entry for name, each in found if each and not each[0].partial}
