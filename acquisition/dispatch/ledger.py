"""What each publisher or body owes and has delivered."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Count, Q
from django.utils import timezone

from acquisition.dispatch.debtors import Debtor, debtor_of, usual_names
from acquisition.dispatch.due import STILL_WANTED
from acquisition.dispatch.teams import Directory
from acquisition.models import Case, Workflow
from holdings.models import Holdings

_COUNTED = (Case.State.OPEN, Case.State.SENT, Case.State.DELIVERED)
DELIVERED = Q(state=Case.State.DELIVERED) | Q(holdings=Holdings.HELD)
OWED = ~Q(state=Case.State.DELIVERED) & STILL_WANTED


@dataclass
class Account:
    key: str
    name: str
    case_ids: list[int]
    owed: int
    overdue: int  # Owed, and the grace period is over.
    claimed: int  # Owed, and in a mail.
    delivered: int


def accounts(workflow: Workflow) -> list[Account]:
    """Those with the most overdue titles first. Spellings of one name share an account."""
    counts = {
        "owed": OWED,
        "overdue": OWED & Q(due_on__lte=timezone.localdate()),
        "claimed": OWED & Q(state=Case.State.SENT),
        "delivered": DELIVERED,
    }
    rows: Any = (
        workflow.cases.filter(OWED | DELIVERED, state__in=_COUNTED)
        .values("region", "title__publishers", "title__bodies")
        .annotate(ids=ArrayAgg("pk"), **{name: Count("pk", filter=q) for name, q in counts.items()})
    )
    directory, by_key = Directory(), defaultdict(list)
    debtors: list[Debtor] = []
    for row in rows:
        team, _region = directory.destination(workflow.pk, row["region"], None)
        prefer_body = bool(team and team.claims_from_bodies)
        debtor = debtor_of(row["title__publishers"], row["title__bodies"], prefer_body)
        debtors += [debtor] * len(row["ids"])
        by_key[debtor.key].append(row)
    names = usual_names(debtors)
    found = [
        Account(
            key,
            names[key],
            [pk for row in group for pk in row["ids"]],
            **{name: sum(row[name] for row in group) for name in counts},
        )
        for key, group in by_key.items()
    ]
    return sorted(found, key=lambda account: (-account.overdue, -account.owed, account.key))
