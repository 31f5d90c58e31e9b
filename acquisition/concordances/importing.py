"""A file's way into a list. The preview takes the same way, up to the last step."""

import dataclasses

from django.contrib.auth.models import User
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.concordances import changes, transfer
from acquisition.concordances.changes import Plan
from acquisition.concordances.drafts import Draft
from acquisition.concordances.models import Concordance
from acquisition.concordances.upkeep import Change
from jobs.errors import Problem


def import_list(
    concordance: Concordance,
    data: bytes,
    filename: str,
    *,
    maps_to: str = "",
    replace: bool = False,
    user: User | None = None,
    preview: bool = False,
) -> tuple[Plan, list[str]]:
    """Returns what changed, and remarks on the file. After a `Problem` nothing has changed."""
    contents = transfer.read_list(concordance, data, filename)
    if replace and not contents.drafts:
        raise Problem(_("%(file)s has no entries, and would empty the list.") % {"file": filename})
    drafts = _with_targets(contents.drafts, transfer.reader_for(concordance).targets(maps_to))
    if preview:
        plan = changes.plan_drafts(concordance, drafts, replace=replace)
    else:
        plan = changes.store_drafts(concordance, drafts, Change.Via.IMPORT, user, replace=replace)
    return plan, transfer.remarks_on(contents) + _missing_regions(concordance, plan)


def _with_targets(drafts: list[Draft], targets: list[str]) -> list[Draft]:
    return [
        dataclasses.replace(draft, targets=targets, ignore=False)
        if targets and not (draft.targets or draft.ignore)
        else draft
        for draft in drafts
    ]


def _missing_regions(concordance: Concordance, plan: Plan) -> list[str]:
    count = sum(not (entry.targets or entry.ignore) for entry in plan.added)
    if not (count and transfer.regions_of(concordance)):
        return []
    remark = ngettext(
        "%(count)s new entry names no region.", "%(count)s new entries name no region.", count
    )
    return [remark % {"count": count}]
