"""What the register has settled for all claims on a party outranks what a record says."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from django.db.models import F, Q
from django.utils.translation import gettext as _

from acquisition.models import Region, Workflow
from acquisition.query.regions import RegionTree
from acquisition.query.sql import among
from acquisition.register.models import Party, Spelling
from acquisition.register.parties import NAMING, Kinds, addressee_for
from acquisition.register.seats import Seat, seats_of
from acquisition.routing._area import Area
from acquisition.routing.evaluate import Evaluator, Outcome, Routed
from acquisition.routing.models import Rule
from acquisition.routing.plan import Plan, lane_of, lanes_of
from harvest.models import Title


class Ruling(NamedTuple):
    """An exemption, or the region in which the party sits. With neither, it is not ours."""

    party: Party
    exemption: str = ""
    region: Region | None = None

    @property
    def passes_on(self) -> bool:
        return not (self.exemption or self.region)

    def sentence(self) -> str:
        if self.exemption:
            sentence = _("%(party)s is exempt: %(reason)s")
        elif self.region:
            sentence = _("The register says that %(party)s sits in %(region)s.")
        else:
            sentence = _("The register says that %(party)s is not from our state.")
        return sentence % {"party": self.party, "reason": self.exemption, "region": self.region}


class Claim(NamedTuple):
    title_id: int
    workflow_id: int
    rule: Rule | None
    region: Region | None


class Home:
    """Our state: the one in which the region of a claim's rule lies."""

    def __init__(self) -> None:
        self.tree = RegionTree()

    def includes(self, region: Region, workflow_id: int, rule: Rule | None) -> bool:
        """A rule without a region claims everywhere. Without a rule, the workflow's rules tell."""
        if rule and rule.only_home:
            return Area(self.tree).overlaps([region])
        own = [rule.region_id] if rule else self._of_workflows[workflow_id]
        if not own or None in own:
            return True
        return any(self.tree.around([region, self.tree.by_id[pk]]) for pk in own if pk)

    @cached_property
    def _of_workflows(self) -> dict[int, list[int | None]]:
        found: dict[int, list[int | None]] = defaultdict(list)
        for workflow, region in Rule.objects.filter(enabled=True).values_list("workflow", "region"):
            found[workflow].append(region)
        return found


def rulings_on(claims: Collection[Claim]) -> dict[Claim, Ruling]:
    ruled = Q(party__seat_decides=True) | ~Q(party__exemption="")
    spellings = Spelling.objects.filter(ruled).select_related("party")
    if not claims or not (parties := {each.key: each.party for each in spellings}):
        return {}
    titles = Title.objects.filter(among(claim.title_id for claim in claims))
    naming = {pk: rest for pk, *rest in titles.values_list("pk", *map(F, NAMING))}
    kinds, owing = Kinds(), {}
    for claim in claims:
        kind = kinds.of(claim.workflow_id, claim.region.pk if claim.region else None)
        party = parties.get(addressee_for(naming[claim.title_id], kind).key)
        if party and (party.exemption or party.kind == kind):  # Each kind has a list of its own.
            owing[claim] = party
    seats, home = seats_of(set(owing.values())), Home()
    found = {claim: _ruling(claim, party, seats[party.pk], home) for claim, party in owing.items()}
    return {claim: ruling for claim, ruling in found.items() if ruling}


def _ruling(claim: Claim, party: Party, seat: Seat, home: Home) -> Ruling | None:
    if party.exemption:
        return Ruling(party, party.exemption)
    regions = [region for name in seat.regions if (region := home.tree.named(name))]
    ours = [each for each in regions if home.includes(each, claim.workflow_id, claim.rule)]
    if seat.elsewhere or (regions and not ours):
        return Ruling(party)
    if not ours or ours != regions or not (region := home.tree.around(ours)):
        return None
    # A seat in the whole state keeps the district that the record points to.
    is_finer = claim.region in home.tree.with_parts(region)
    return Ruling(party, region=claim.region if is_finer else region)


def onward(claims: Collection[Claim], plans: list[Plan]) -> dict[Claim, Outcome | None]:
    """What the later rules make of titles that are not ours. Those for our state are left out."""
    alike = defaultdict(list)
    for claim in claims:
        alike[claim.workflow_id, claim.rule].append(claim)
    found: dict[Claim, Outcome | None] = {}
    for (workflow_id, rule), group in alike.items():
        lane = lanes_of(plans).get(lane_of(Workflow.objects.get(pk=workflow_id)), [])
        titles = Title.objects.filter(among(claim.title_id for claim in group))
        routed: Routed = Evaluator().in_lanes(titles, list(_later(lane, workflow_id, rule)))[0]
        found |= {claim: routed.get(claim.title_id) for claim in group}
    return found


def _later(lane: list[Plan], workflow_id: int, own: Rule | None) -> Iterator[Plan]:
    rules = [plan.rule for plan in lane]
    starts = (n for n, rule in enumerate(rules) if rule.workflow_id == workflow_id)
    for plan in lane[rules.index(own) if own in rules else next(starts, 0) :]:
        if plan.rule.workflow_id != workflow_id and not claims_at_home(plan.rule):
            yield plan


def claims_at_home(rule: Rule) -> bool:
    is_claim = rule.workflow and rule.workflow.kind == Workflow.Kind.CLAIM
    return bool(is_claim and (rule.region_id or rule.only_home))


def library_in(region: Region | None, rule: Rule | None, old: Region | None, library: int) -> int:
    """The library follows a new region if the rule says so and made no exception for the title."""
    if not (region and region.library_id and rule and rule.library_of_region and rule.workflow):
        return library
    usual = (old and old.library_id) or rule.library_id or rule.workflow.library_id
    return region.library_id if library == usual else library
