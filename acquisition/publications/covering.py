"""Lets one case stand for each publication, and covers the others by it.

All records of a publication are one case, in whichever workflow. The forms of a work are one case
where librarians select, or where the same printed edition is owed. Covering follows from the
groups and the cases as they are, so it can be repeated at any time, and changes no decision.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.models import Case, Event, Workflow
from acquisition.publications._standing import Standing, standings_of
from acquisition.publications.groups import works_with
from acquisition.publications.sets import volumes_of
from acquisition.query.sql import among, update_rows
from harvest.models import MediaType, Title

State = Case.State
_ACTIONS = {True: Event.Action.MERGED, False: Event.Action.REOPENED}


def cover(title_ids: Collection[int]) -> int:
    """Call it under `groups.hold`. Returns how many cases changed."""
    ids = {*title_ids, *works_with(title_ids)}
    standings = standings_of(ids)
    leads: dict[Standing, Standing | None] = dict.fromkeys(standings)
    _gather(leads, lambda case: (case.lane, case.publication))
    _gather(leads, lambda case: case.form_key)
    for case in standings:
        if leads[case] is None and _stands_for_volumes(case):
            leads[case] = _first_volume(case)
    return _store({case: lead for case, lead in leads.items() if case.follows(lead)})


def covered_titles(title_ids: Collection[int]) -> set[int]:
    """Those that the cases of these titles cover. Ask before such a case may be removed."""
    leads = Case.objects.filter(among(title_ids, "title")).values_list("pk", flat=True)
    covered = Case.objects.filter(among(leads, "merged_into"))
    return set(covered.values_list("title", flat=True))


def _gather(leads: dict[Standing, Standing | None], key: Callable[[Standing], Hashable]) -> None:
    """Among the cases that are not covered yet, those with the same key get one lead."""
    groups = defaultdict(list)
    for case, lead in leads.items():
        if lead is None and (shared := key(case)) is not None:
            groups[shared].append(case)
    for group in groups.values():
        able = [case for case in group if case.can_lead]
        if len(group) > 1 and able:
            first = min(able, key=lambda case: case.rank)
            for case in group:
                if case.yields_to(first):
                    leads[case] = first
    for case, lead in leads.items():
        leads[case] = lead and (leads[lead] or lead)


def _stands_for_volumes(case: Standing) -> bool:
    """A new series is offered beside its first volume, but only the volume is owed."""
    row = case.row
    is_owed_series = row.media_type == MediaType.SERIES and case.kind == Workflow.Kind.CLAIM
    return (row.level == "set" or is_owed_series) and case.can_be_covered and not row.apart


def _first_volume(case: Standing) -> Standing | None:
    volumes = volumes_of(Title.objects.only("namespace", "record_id").get(pk=case.title_id))
    cases = Case.objects.filter(title__in=volumes.filter(withdrawn=False), workflow__kind=case.kind)
    first = cases.exclude(state=State.MERGED).order_by("pk").values_list("title", flat=True)[:1]
    return next((each for each in standings_of(list(first)) if each.lane == case.lane), None)


def _store(changed: dict[Standing, Standing | None]) -> int:
    with translation.override(settings.STAFF_LANGUAGE):
        cases = [_following(case, lead) for case, lead in changed.items()]
    update_rows(cases, "state", "reason", "merged_into_id", "version")
    events = [
        Event(case_id=case.pk, action=_ACTIONS[case.state == State.MERGED], note=case.reason)
        for case in cases
    ]
    return len(Event.objects.bulk_create(events, batch_size=2000))


def _following(case: Standing, lead: Standing | None) -> Case:
    row = case.row
    state, reason = State.UNCLEAR if row.doubt else State.OPEN, row.doubt
    if lead:
        state, reason = State.MERGED, covered_by(lead.row.record_id)
    lead_id = lead.pk if lead else None
    return Case(
        case.pk, state=state, reason=reason, merged_into_id=lead_id, version=row.version + 1
    )


def covered_by(record_id: str) -> str:
    return _("Record %(id)s stands for this publication.") % {"id": record_id}
