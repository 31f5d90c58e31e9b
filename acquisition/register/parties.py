"""Finds the party of each claim, and enters those that the register lacks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F, QuerySet

from acquisition.models import Case, Region, Workflow
from acquisition.publications.groups import hold
from acquisition.query.sql import among, condition
from acquisition.register.addressees import addressee_of
from acquisition.register.debtors import Debtor
from acquisition.register.models import Party, Spelling
from acquisition.staff.team import Team
from jobs._prepared import prepared

NAMING = ("publishers", "bodies", "places", "people__0__name")


class Owing(NamedTuple):
    debtor: Debtor
    kind: str


def parties_for(cases: Iterable[Case]) -> dict[int, Party | None]:
    """By the id of the case. None if it is no claim, or its record names nobody."""
    ids = [case.pk for case in cases]
    owing = debtors_of(Case.objects.filter(among(ids)))
    parties = parties_by_key(each.debtor.key for each in owing.values())
    return dict.fromkeys(ids) | {pk: parties.get(each.debtor.key) for pk, each in owing.items()}


def parties_by_key(keys: Iterable[str]) -> dict[str, Party]:
    return {spelling.key: spelling.party for spelling in _spellings(set(keys))}


@prepared
def _spellings(keys: set[str]) -> QuerySet[Spelling]:
    wanted = condition("{0} = ANY({1}::text[])", F("key"), keys)
    return Spelling.objects.filter(wanted).select_related("party")


def debtors_of(cases: QuerySet[Case]) -> dict[int, Owing]:
    """For the claims among the cases."""
    claims = cases.filter(workflow__kind=Workflow.Kind.CLAIM).order_by("pk")
    columns = [F(f"title__{name}") for name in NAMING]
    kinds, found = Kinds(), {}
    for pk, workflow_id, region_id, *naming in claims.values_list(
        "pk", "workflow", "region", *columns
    ):
        kind = kinds.of(workflow_id, region_id)
        found[pk] = Owing(addressee_for(naming, kind), kind)
    return found


def claims_of(parties: Iterable[Party], cases: QuerySet[Case]) -> dict[int, Party]:
    """Those of the cases that one of the parties owes, by their ids."""
    by_id = {party.pk: party for party in parties}
    keys = dict(Spelling.objects.filter(party__in=by_id).values_list("key", "party"))
    owing = debtors_of(cases).items()
    return {pk: by_id[keys[each.debtor.key]] for pk, each in owing if each.debtor.key in keys}


def addressee_for(naming: Sequence[Any], kind: str) -> Debtor:
    """`naming` has a title's values for `NAMING`."""
    publishers, bodies, places, author = naming
    return addressee_of(publishers, bodies, places, author, kind == Party.Kind.BODY)


_parents = prepared(lambda: Region.objects.values_list("pk", "parent"))
_usual_kinds = prepared(
    lambda: Workflow.objects.values_list("pk", "fallback_team__claims_from_bodies")
)
_regional_kinds = prepared(
    lambda: Team.objects.values_list("workflow", "regions", "claims_from_bodies")
)


class Kinds:
    """Whom the team that gets a claim writes to: the publisher, or the issuing body."""

    def __init__(self) -> None:
        self._parents = dict(_parents())
        self._usual = dict(_usual_kinds())
        teams = _regional_kinds()
        self._regional = {(workflow, region): bodies for workflow, region, bodies in teams}

    def of(self, workflow_id: int, region_id: int | None) -> str:
        path: list[int] = []
        while region_id and region_id not in path:
            path.append(region_id)
            region_id = self._parents.get(region_id)
        said = (self._regional[key] for pk in path if (key := (workflow_id, pk)) in self._regional)
        return Party.Kind.BODY if next(said, self._usual[workflow_id]) else Party.Kind.PUBLISHER


@transaction.atomic
def grow(cases: QuerySet[Case]) -> list[Party]:
    """Enters each new debtor under its most frequent spelling. No list changes."""
    counted = Counter(each for each in debtors_of(cases).values() if each.debtor.key)
    usual = {each.debtor.key: each for each, _count in reversed(counted.most_common())}
    if not usual.keys() - parties_by_key(usual).keys():
        return []
    hold()
    new = [usual[key] for key in sorted(usual.keys() - parties_by_key(usual).keys())]
    parties = Party.objects.bulk_create(Party(name=e.debtor.name, kind=e.kind) for e in new)
    Spelling.objects.bulk_create(
        Spelling(party=party, value=each.debtor.name, key=each.debtor.key)
        for party, each in zip(parties, new, strict=True)
    )
    return parties
