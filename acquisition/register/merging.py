"""Makes two parties one, and one two."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import ManyToOneRel, Q
from django.utils.translation import gettext as _

from acquisition.concordances import changes
from acquisition.concordances.upkeep import Change
from acquisition.publications.groups import hold
from acquisition.query.sql import among
from acquisition.register.addressees import named
from acquisition.register.models import Party, Spelling
from acquisition.register.seats import plan_seat, seat_of
from acquisition.register.signals import standing_changed
from jobs.errors import Problem


@transaction.atomic
def merge(kept_id: int, other_id: int, user: User | None) -> Party:
    hold()
    parties = Party.objects.in_bulk([kept_id, other_id])
    if len(parties) < 2:
        raise Problem(_("One of the two has been merged in the meantime."))
    absorb(parties[kept_id], parties[other_id], Change.Via.EDIT, user)
    standing_changed.send(Party, parties=[parties[kept_id]], user=user)
    return parties[kept_id]


def absorb(kept: Party, other: Party, via: str, user: User | None) -> None:
    """What the kept one lacks is taken over. Where they differ, the notes keep the other's."""
    seat, its_seat = seat_of(kept), seat_of(other)
    lost = [str(its_seat)] if seat and its_seat and seat != its_seat else []
    for name in ("address", "email", "exemption"):
        ours, theirs = getattr(kept, name), getattr(other, name)
        setattr(kept, name, ours or theirs)
        lost += [", ".join(theirs.splitlines())] if ours and theirs not in ("", ours) else []
    remark = f"{other.name}: {'; '.join(lost)}" if lost else ""
    kept.notes = "\n".join(dict.fromkeys(filter(None, [kept.notes, other.notes, remark])))
    kept.seat_decides |= other.seat_decides and (not seat or seat == its_seat)
    kept.passed_on += other.passed_on
    kept.save()
    kept.prefixes.add(*other.prefixes.all())
    kept.distinct_from.add(*other.distinct_from.exclude(pk=kept.pk))
    for relation in Party._meta.related_objects:
        if isinstance(relation, ManyToOneRel):
            getattr(other, relation.get_accessor_name() or "").update(**{relation.field.name: kept})
    other.delete()
    if seat or its_seat:
        changes.apply(plan_seat(kept, seat or its_seat), via, user)


@transaction.atomic
def split(party_id: int, spelling_id: int, user: User | None) -> Party:
    """The spelling becomes a party, with its claims and its entry in the list."""
    hold()
    party = Party.objects.filter(pk=party_id, spellings=spelling_id).first()
    if party is None:
        raise Problem(_("That spelling has been moved in the meantime."))
    spelling = party.spellings.get(pk=spelling_id)
    if spelling.key == named(party.name).key:
        raise Problem(_("That is its own name. Split off the other spellings instead."))
    spelling.party = Party.objects.create(name=spelling.value, kind=party.kind)
    spelling.save()
    party.distinct_from.add(spelling.party)
    standing_changed.send(Party, parties=[party, spelling.party], user=user)
    return spelling.party


@transaction.atomic
def renew_keys() -> None:
    """After a release has changed how names are folded. Parties that now share one merge."""
    hold()
    changed = [each for each in Spelling.objects.all() if each.key != named(each.value).key]
    Spelling.objects.filter(among(each.pk for each in changed)).delete()
    for spelling in changed:
        spelling.key = named(spelling.value).key
    Spelling.objects.bulk_create(changed, ignore_conflicts=True)
    owners = dict(Spelling.objects.values_list("key", "party"))
    for spelling in changed:
        pair = Party.objects.filter(Q(pk=spelling.party_id) | Q(spellings__key=spelling.key))
        if owners[spelling.key] != spelling.party_id and len(both := set(pair)) == 2:
            kept, other = sorted(both, key=lambda party: party.pk)
            absorb(kept, other, Change.Via.STARTER, None)
