"""“Always so for this publisher”: the register keeps it, and the party's other claims follow."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from acquisition.models import Case, Event, Workflow
from acquisition.query.sql import among
from acquisition.register import editing, parties
from acquisition.register.models import Party
from acquisition.register.seats import Seat
from acquisition.review.actions import Action, Decision
from acquisition.review.changes import Refused, lock
from acquisition.review.moving import claim_of
from acquisition.routing.reconcile import settled
from acquisition.routing.route import route_again
from acquisition.routing.rulings import Ruling, rulings_on
from holdings.models import Holdings

State = Case.State


def remember(events: list[Event], decision: Decision, user: User) -> list[Party]:
    """The first event of each party carries its ruling, so that undoing it takes that back."""
    cases = Case.objects.filter(among(event.case_id for event in events))
    parties.grow(cases)
    owing = parties.debtors_of(cases)
    by_key = parties.parties_by_key(each.debtor.key for each in owing.values())
    first: dict[Party, Event] = {}
    for event in events:
        if party := by_key.get(owing[event.case_id].debtor.key):
            first.setdefault(party, event)
    if not first:
        raise Refused(_("The record names no publisher for whom this could be remembered."))
    for party, event in first.items():
        exemption = (decision.remark or "") if decision.action == Action.NOT_OWED else ""
        seat = Seat() if exemption else _seat(event, decision)
        kind = owing[event.case_id].kind
        event.details["ruling"] = editing.rule(party, kind, seat, exemption, user)
    Event.objects.bulk_update(first.values(), ["details"])
    return list(first)


def _seat(event: Event, decision: Decision) -> Seat:
    if decision.action == Action.NOT_OURS:
        return Seat(elsewhere=True)
    if not (region := decision.region or event.case.region):
        raise Refused(_("Please choose the region in which it sits."))
    return Seat((region.name,))


def forget(events: Iterable[Event], user: User) -> list[Party]:
    rulings = (event.details["ruling"] for event in events if "ruling" in event.details)
    return [party for ruling in rulings if (party := editing.take_back(ruling, user))]


def route_untouched(ruled: Collection[Party]) -> int:
    """Also the titles that were passed on earlier. Returns how many cases changed."""
    claims = parties.claims_of(ruled, _outstanding().exclude(settled()))
    stored = list(Party.objects.filter(among(party.pk for party in ruled)).only("passed_on"))
    titles = {party: set(party.passed_on) for party in stored}
    for pk, title_id in Case.objects.filter(among(claims)).values_list("pk", "title"):
        titles[claims[pk]].add(title_id)
    ids = set().union(*titles.values())
    counts = route_again(ids)
    still = Case.objects.filter(among(ids, "title"), workflow__kind=Workflow.Kind.CLAIM)
    claimed = set(still.values_list("title", flat=True))
    for party in stored:
        party.passed_on = sorted(titles[party] - claimed)
    Party.objects.bulk_update(stored, ["passed_on"], batch_size=500)
    return counts["new_cases"] + counts["changed_cases"] + counts["removed_cases"]


def due_decisions(
    ruled: Collection[Party], done: Collection[int]
) -> dict[tuple[Party, Decision], list[Case]]:
    """For the claims that routing leaves alone: those that were sent, or that a person touched."""
    waiting = _outstanding().filter(settled(), state__in=(*Case.UNDECIDED, State.SENT))
    ids = parties.claims_of(ruled, waiting).keys() - set(done)
    cases = {claim_of(case): case for case in lock(Case.objects.filter(among(ids)))}
    due = defaultdict(list)
    for claim, ruling in rulings_on(cases).items():
        if decision := _decision(cases[claim], ruling):
            due[ruling.party, decision].append(cases[claim])
    return due


def _decision(case: Case, ruling: Ruling) -> Decision | None:
    if case.state not in (*Case.UNDECIDED, State.SENT):
        return None
    if ruling.exemption:
        return Decision(Action.NOT_OWED, ruling.exemption)
    if ruling.passes_on:
        return Decision(Action.NOT_OURS)
    # A seat does not answer a look-up's question.
    is_asked = case.state == State.UNCLEAR and not hasattr(case.rule, "lookup")
    is_misplaced = case.state == State.OPEN and case.region != ruling.region
    return Decision(Action.SETTLE, region=ruling.region) if is_asked or is_misplaced else None


def _outstanding() -> QuerySet[Case]:
    """A title that has arrived stays in the party's history."""
    return Case.objects.exclude(Q(holdings=Holdings.HELD) | Q(state=State.DELIVERED))
