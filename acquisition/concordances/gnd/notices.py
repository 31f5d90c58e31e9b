"""Deletions and splits, which a person decides on."""

from django.contrib.auth.models import User
from django.db import transaction

from acquisition.concordances import changes
from acquisition.concordances.changes import Plan
from acquisition.concordances.drafts import Draft
from acquisition.concordances.gnd.authority import Authority
from acquisition.concordances.gnd.bodies import GND, bare_id
from acquisition.concordances.models import Concordance
from acquisition.concordances.upkeep import Change, Notice


def report(concordance: Concordance, authority: Authority) -> bool:
    """Returns whether it is news."""
    entry = concordance.entries.filter(gnd_id=authority.gnd_id).order_by("pk").first()
    if entry is None:
        return False
    kind = Notice.Kind.SPLIT if authority.fate == "split" else Notice.Kind.DELETED
    details = {"name": entry.value, "successors": authority.successors}
    return concordance.notices.get_or_create(defaults=details, gnd_id=entry.gnd_id, kind=kind)[1]


@transaction.atomic
def settle(notice: Notice, choice: str, user: User) -> None:
    """The choice is "remove", "follow" (add the successors), or else to keep what there is."""
    concordance = notice.concordance
    changes.lock(concordance)
    entries = list(concordance.entries.filter(gnd_id=notice.gnd_id).order_by("pk"))
    if choice == "remove":
        changes.apply(Plan(removed=entries), Change.Via.WORKLIST, user)
    elif choice == "follow" and entries:
        drafts = [
            Draft(bare_id(each), entries[0].targets, entries[0].ignore, each, GND)
            for each in notice.successors
            if not concordance.entries.filter(gnd_id=each).exists()
        ]
        changes.store_drafts(concordance, drafts, Change.Via.WORKLIST, user)
    notice.settled = True
    notice.save()
