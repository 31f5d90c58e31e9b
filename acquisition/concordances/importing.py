"""A file's way into a list. The preview takes the same way, up to the last step."""

import dataclasses
from typing import Any

from django.apps import apps
from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from acquisition.concordances import changes, transfer
from acquisition.concordances.changes import Plan
from acquisition.concordances.drafts import Draft
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance
from acquisition.concordances.namesakes import Place, bearers_by_key, drafts_for
from acquisition.concordances.regions import home_state
from acquisition.concordances.upkeep import Change
from acquisition.models import Region
from acquisition.models.counties import REGION_FIELDS, Counties
from harvest.tables.report import Report
from jobs.errors import Problem

_PLACING = (Concordance.Kind.PLACE, Concordance.Kind.PUBLISHER, Concordance.Kind.ISBN_PREFIX)


def import_list(
    concordance: Concordance,
    data: bytes,
    filename: str,
    *,
    maps_to: str = "",
    replace: bool = False,
    user: User | None = None,
    preview: bool = False,
    report: Report | None = None,
) -> tuple[Plan, list[str]]:
    """Returns what changed, and remarks on the file. After a `Problem` nothing has changed.

    `report` brings a person's choices, and afterwards tells how the file was read.
    """
    contents = transfer.read_list(concordance, data, filename, report)
    if replace and not contents.drafts:
        raise Problem(_("%(file)s has no entries, and would empty the list.") % {"file": filename})
    remarks = [] if report else transfer.remarks_on(contents)
    if targets := transfer.reader_for(concordance).targets(maps_to):
        drafts = [_with_targets(draft, targets) for draft in contents.drafts]
    else:
        drafts = _with_home_state(concordance, contents.drafts, remarks)
    wholes: dict[str, str] = {}
    if contents.inhabitants and concordance.kind == Concordance.Kind.PLACE:
        if not maps_to:
            drafts, wholes = _in_drawn_regions(drafts, contents.counties)
        drafts = _with_namesakes(concordance, drafts, contents.inhabitants)
    only_add = bool(contents.inhabitants) and not replace
    how: dict[str, Any] = {"replace": replace, "only_add": only_add, "wholes": wholes}
    if preview:
        return changes.plan_drafts(concordance, drafts, **how), remarks
    return changes.store_drafts(concordance, drafts, Change.Via.IMPORT, user, **how), remarks


def _in_drawn_regions(drafts: list[Draft], keys: list[str]) -> tuple[list[Draft], dict[str, str]]:
    """Also returns the state of each region that lists one of these counties."""
    counties = Counties(Region.objects.order_by("pk").values(*REGION_FIELDS))
    placed = [
        dataclasses.replace(draft, targets=[part]) if (part := counties.part(key)) else draft
        for draft, key in zip(drafts, keys, strict=True)
    ]
    return placed, {part: counties.state(key) for key in set(keys) if (part := counties.part(key))}


def _with_namesakes(concordance: Concordance, drafts: list[Draft], sizes: list[int]) -> list[Draft]:
    state, codes = home_state(concordance), dict(Region.objects.values_list("name", "state_code"))
    home = {name for name, code in codes.items() if state and code == state.state_code}
    pairs = zip(drafts, sizes, strict=True)
    places = (Place(d.value, region, size) for d, size in pairs for region in d.targets or [])
    names = bearers_by_key(places, areas=codes).values()
    return [draft for bearers in names for draft in drafts_for(bearers, home)]


def _with_targets(draft: Draft, targets: list[str]) -> Draft:
    if draft.targets or draft.ignore:
        return draft
    return dataclasses.replace(draft, targets=targets, ignore=False)


def _with_home_state(
    concordance: Concordance, drafts: list[Draft], remarks: list[str]
) -> list[Draft]:
    """A plain filter list names what is ours. Without a region, no rule would take its values."""
    plain = {draft.value for draft in drafts if draft.targets is None and not draft.ignore}
    if not plain or concordance.kind not in _PLACING:
        return drafts
    keys = set(concordance.entries.values_list("key", flat=True))
    new = {value for value in plain if entry_key(concordance.kind, value) not in keys}
    if not new or not (state := home_state(concordance)):
        return drafts
    if _rules_point_away_from(state):
        message = _(
            "The file names no regions, and the rules do not tell which state is meant. "
            "Say what its rows map to: in the form, or with --maps-to."
        )
        raise Problem(message)
    remark = _("The file names no regions, so new entries map to %(state)s.")
    remarks.append(remark % {"state": state})
    return [_with_targets(each, [state.name]) if each.value in new else each for each in drafts]


def _rules_point_away_from(state: Region) -> bool:
    """A library may have rewritten the starter's rules and left the home state as it was."""
    elsewhere = Region.objects.exclude(state_code__in=["", state.state_code])
    rules = apps.get_model("routing", "Rule").objects  # A later stage, which is not imported.
    return bool(rules.filter(enabled=True, region__in=elsewhere).exists())
