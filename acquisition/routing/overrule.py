"""Applies the register's rulings to what the rules have made of a batch."""

from collections import defaultdict

from acquisition.models import Workflow
from acquisition.register.models import Party
from acquisition.routing.evaluate import Outcome
from acquisition.routing.plan import Plan
from acquisition.routing.rulings import Claim, Ruling, library_in, onward, rulings_on


def overrule(outcomes: dict[int, list[Outcome]], plans: list[Plan]) -> set[tuple[int, int]]:
    """Changes the outcomes in place. Returns the ids of title and workflow for exempt claims."""
    claims = {
        claim_of(pk, outcome): outcome
        for pk, found in outcomes.items()
        for outcome in found
        if outcome.workflow.kind == Workflow.Kind.CLAIM
    }
    rulings = rulings_on(claims)
    passed = onward([claim for claim, ruling in rulings.items() if ruling.passes_on], plans)
    passed_by: dict[int, set[int]] = defaultdict(set)
    for claim, ruling in rulings.items():
        found = outcomes[claim.title_id]
        found.remove(claims[claim])
        found += filter(None, [ruled(claims[claim], ruling) or passed[claim]])
        if ruling.passes_on:
            passed_by[ruling.party.pk].add(claim.title_id)
    for party in Party.objects.filter(pk__in=passed_by):
        party.passed_on = sorted(passed_by[party.pk].union(party.passed_on))
        party.save(update_fields=["passed_on"])
    return {(claim.title_id, claim.workflow_id) for claim, r in rulings.items() if r.exemption}


def ruled(outcome: Outcome, ruling: Ruling) -> Outcome | None:
    if ruling.exemption:
        return outcome._replace(doubt=ruling.sentence())
    if ruling.region:
        library_id = library_in(ruling.region, outcome.rule, outcome.region, outcome.library_id)
        return outcome._replace(region=ruling.region, library_id=library_id, doubt="")
    return None


def claim_of(title_id: int, outcome: Outcome) -> Claim:
    return Claim(title_id, outcome.workflow.pk, outcome.rule, outcome.region)
