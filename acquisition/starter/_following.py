"""Lets the library's rows and entries follow a new offer, unless the library has changed them."""

from collections import defaultdict
from contextlib import suppress

from acquisition.concordances import changes
from acquisition.concordances.drafts import Draft
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.starter._offers import BLANK_ENTRY, Offer, Values, differences
from acquisition.starter._versions import deviations, stored_for, take
from acquisition.starter.entries import insert_missing
from acquisition.starter.export import fields_of
from acquisition.starter.models import Correction
from jobs.errors import Problem


def follow_rows(before: Offer, after: Offer) -> None:
    """The new rows are stored already, unless the library had one of that name."""
    names = list(differences(before, after, rows=True))
    Correction.objects.filter(name__in=names).delete()
    # Rows that are gone come last, and those that needed others before these.
    for name in [*filter(after.get, names), *(n for n in reversed(names) if n not in after)]:
        old, new = before.get(name), after.get(name)
        correction = Correction(name=name, values=new or old, retired=new is None)
        if (stored := stored_for(correction)) is None:
            continue
        if new:
            dropped = {f.name for f in fields_of(type(stored))}.intersection(old or ())
            correction.values = dict.fromkeys(dropped) | new
            if not deviations(stored, correction.values):
                continue
        if old and not deviations(stored, old, whole=True):
            with suppress(Problem):
                take(correction)
                continue
        correction.save()


def follow_entries(before: Offer, after: Offer, *, is_first: bool) -> None:
    names = defaultdict(list)
    for name in differences(before, after, rows=False):
        names[name.partition(": ")[0]].append(name)
    for concordance in Concordance.objects.filter(key__in=names):
        old, new = (_by_key(concordance, names[concordance.key], each) for each in (before, after))
        if is_first:
            insert_missing(concordance, {key: Draft(**values) for key, values in new.items()})
        else:
            Correction.objects.filter(name__in=names[concordance.key]).delete()
            _follow_list(concordance, old, new)


def _by_key(concordance: Concordance, names: list[str], offer: Offer) -> Offer:
    entries = ({"value": n.partition(": ")[2]} | offer[n] for n in reversed(names) if n in offer)
    return {entry_key(concordance.kind, each["value"]): each for each in entries}


def _follow_list(concordance: Concordance, before: Offer, after: Offer) -> None:
    changes.lock(concordance)
    stored = {entry.key: entry for entry in concordance.entries.filter(key__in=before | after)}
    plan = changes.Plan()
    for key, values in (before | after).items():
        old, new, entry = before.get(key), after.get(key), stored.get(key)
        if entry is None:
            if old is None:
                plan.added.append(Entry(concordance=concordance, key=key, **values))
        elif old and not deviations(entry, old):
            if new:
                plan.change(entry, **BLANK_ENTRY | new)
            else:
                plan.removed.append(entry)
        elif new is None or deviations(entry, _meaning(new)):
            name = f"{concordance.key}: {values['value']}"
            Correction.objects.create(name=name, values=_meaning(values), retired=new is None)
    changes.apply(plan, Change.Via.STARTER)


def _meaning(values: Values) -> Values:
    """The library's spelling of an entry is no difference worth a question."""
    return {name: value for name, value in values.items() if name != "value"}
