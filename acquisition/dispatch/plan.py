"""Sorts the due cases into mails. Nothing here changes the database."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.dispatch.due import ROUNDS, Scope, due_cases
from acquisition.dispatch.teams import Directory
from acquisition.models import Case, Region, Workflow
from acquisition.register.debtors import debtor_of
from acquisition.staff.team import Team

_COLUMNS = ("pk", "workflow", "region", "team", "urgent", "title__publishers", "title__bodies")


@dataclass
class Parcel:
    """The cases for one mail."""

    workflow: Workflow
    team: Team
    region: Region | None
    round: int
    case_ids: list[int]
    urgent: int = 0
    part: int = 1
    parts: int = 1

    @property
    def key(self) -> str:
        region = self.region.pk if self.region else 0
        return f"{self.workflow.pk}-{self.team.pk}-{region}-{self.round}-{self.part}"

    def shares_batch_with(self, other: "Parcel") -> bool:
        return self.key.rpartition("-")[0] == other.key.rpartition("-")[0]

    @property
    def is_claim(self) -> bool:
        return self.workflow.kind == Workflow.Kind.CLAIM


@dataclass
class Plan:
    parcels: list[Parcel] = field(default_factory=list)  # Urgent ones first.
    without_team: dict[Workflow, int] = field(default_factory=dict)

    @property
    def case_ids(self) -> list[int]:
        return [pk for parcel in self.parcels for pk in parcel.case_ids]

    def obstacles(self) -> list[str]:
        """A sentence for each team or workflow whose titles cannot go out."""
        blocked: dict[Team, int] = defaultdict(int)
        for parcel in self.parcels:
            if not parcel.team.recipients:
                blocked[parcel.team] += len(parcel.case_ids)
        return [_no_address(*each) for each in blocked.items()] + [
            _no_team(*each) for each in self.without_team.items()
        ]


def make_plan(scope: Scope, among: QuerySet[Case] | None = None) -> Plan:
    plan, today = Plan(), timezone.localdate()
    for (workflow, team, region, round), rows in _sorted_out(scope, among).items():
        if team is None:
            plan.without_team[workflow] = plan.without_team.get(workflow, 0) + len(rows)
        elif scope.any_weekday or team.gets_mail_on(today):
            first = Parcel(workflow, team, region, round, [])
            plan.parcels += _parts(first, rows, team.most_titles)
    plan.parcels.sort(key=lambda p: (not p.urgent, p.workflow.pk, p.team.name, str(p.region)))
    return plan


def divided(parcels: list[Parcel], most: int) -> list[Parcel]:
    """The last parts of one batch, cut anew into smaller ones. Their numbering goes on."""
    first = parcels[0]
    cases = Case.objects.filter(pk__in=[pk for parcel in parcels for pk in parcel.case_ids])
    rows = list(cases.order_by("-urgent", "pk").values_list(*_COLUMNS, named=True))
    return list(_parts(first, rows, most))


def _parts(first: Parcel, rows: list[Any], most: int) -> Iterator[Parcel]:
    parts = list(_split(_runs(rows, first.workflow, first.team), most))
    for number, part in enumerate(parts, first.part):
        ids, urgent = [row.pk for row in part], sum(row.urgent for row in part)
        total = first.part - 1 + len(parts)
        yield replace(first, case_ids=ids, urgent=urgent, part=number, parts=total)


def _sorted_out(
    scope: Scope, among: QuerySet[Case] | None
) -> dict[tuple[Workflow, Team | None, Region | None, int], list[Any]]:
    directory, groups = Directory(), defaultdict(list)
    for round in ROUNDS:
        cases = due_cases(scope, round) if among is None else due_cases(scope, round) & among
        for row in cases.order_by("-urgent", "pk").values_list(*_COLUMNS, named=True):
            team, region = directory.destination(row.workflow, row.region, row.team)
            groups[directory.workflows[row.workflow], team, region, round].append(row)
    return groups


def _runs(rows: list[Any], workflow: Workflow, team: Team) -> list[list[Any]]:
    """The rows that should share a mail: those of one publisher, who then gets one letter."""
    if workflow.kind != Workflow.Kind.CLAIM:
        return [rows]

    def key(row: Any) -> str:
        return debtor_of(row.title__publishers, row.title__bodies, team.claims_from_bodies).key

    return [list(run) for _key, run in groupby(sorted(rows, key=key), key)]


def _split(runs: Iterable[list[Any]], most: int) -> Iterator[list[Any]]:
    part: list[Any] = []
    for run in runs:
        for start in range(0, len(run), most):
            piece = run[start : start + most]
            if len(part) + len(piece) > most:
                yield part
                part = []
            part += piece
    yield part


def _no_address(team: Team, count: int) -> str:
    return ngettext(
        "“%(team)s” has no e-mail address, so %(count)d title waits until an admin enters one.",
        "“%(team)s” has no e-mail address, so %(count)d titles wait until an admin enters one.",
        count,
    ) % {"team": team, "count": count}


def _no_team(workflow: Workflow, count: int) -> str:
    message = _(
        "“%(workflow)s” needs a fallback team, because %(count)d of its titles have no team."
    )
    return message % {"workflow": workflow, "count": count}
