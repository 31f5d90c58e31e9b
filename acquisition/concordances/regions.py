"""Lists whose entries map to regions, which they name by their names."""

from typing import Any

from django.apps import apps
from django.db.models.signals import pre_save
from django.dispatch import receiver

from acquisition.concordances import changes
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.models import HomeArea, Region


def regions_of(concordance: Concordance) -> list[Region]:
    """All regions if the list's entries map to regions, else none."""
    regions = list(Region.objects.all())
    entries = concordance.entries.filter(targets__overlap=[region.name for region in regions])
    return regions if entries.exists() else []


def stored_targets(concordance: Concordance) -> set[str]:
    stored = concordance.entries.order_by().values_list("targets", flat=True).distinct()
    return {name for targets in stored for name in targets}


def target_choices(concordance: Concordance) -> list[str]:
    """If the list maps to regions: our area first, and last what else it maps to."""
    rules = apps.get_model("routing", "Rule").objects  # A later stage, which is not imported.
    gives_regions = rules.filter(region_sources__iregex=rf"within \W?{concordance.key}\M").exists()
    if not (gives_regions or regions_of(concordance)):
        return []
    home = HomeArea.our_state()
    ours = home.state_code if home else None
    regions = sorted(Region.objects.all(), key=lambda r: (r.state_code != ours, r != home))
    return list(dict.fromkeys([*(r.name for r in regions), *sorted(stored_targets(concordance))]))


def home_state(concordance: Concordance) -> Region | None:
    """Our state, if the list's entries have a seat."""
    has_seats = concordance.kind in ("place", "publisher", "isbn_prefix", "body")
    return HomeArea.our_state() if has_seats or regions_of(concordance) else None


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
