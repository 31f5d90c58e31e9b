"""Lists whose entries map to regions, which they name by their names."""

from collections import Counter
from typing import Any

from django.db.models.signals import pre_save
from django.dispatch import receiver

from acquisition.concordances import changes
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.models import Region


def regions_of(concordance: Concordance) -> list[Region]:
    """All regions if the list's entries map to regions, else none."""
    regions = list(Region.objects.all())
    entries = concordance.entries.filter(targets__overlap=[region.name for region in regions])
    return regions if entries.exists() else []


def stored_targets(concordance: Concordance) -> set[str]:
    stored = concordance.entries.order_by().values_list("targets", flat=True).distinct()
    return {name for targets in stored for name in targets}


def home_state(concordance: Concordance) -> Region | None:
    """The state that the list is about: the one in which most of its entries lie."""
    regions = Region.objects.exclude(state_code="")
    codes = {region.name: region.state_code for region in regions}
    stored = concordance.entries.values_list("targets", flat=True)
    counts = Counter(codes[name] for targets in stored for name in targets if name in codes)
    states = (region for region in regions if not region.parent_id and counts[region.state_code])
    return max(states, key=lambda region: counts[region.state_code], default=None)


@receiver(pre_save, sender=Region)
def follow_new_name(instance: Region, **kwargs: Any) -> None:
    """Or the region's entries would stop matching, and nobody would notice."""
    old = Region.objects.filter(pk=instance.pk).first() if instance.pk else None
    if old and old.name != instance.name:
        plan = changes.Plan()
        for entry in Entry.objects.filter(targets__contains=[old.name]):
            renamed = [instance.name if name == old.name else name for name in entry.targets]
            plan.change(entry, targets=renamed)
        changes.apply(plan, Change.Via.EDIT)
