"""What each publisher or body owes and has delivered."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.utils import timezone

from acquisition.dispatch.due import STILL_WANTED
from acquisition.models import Case, Workflow
from acquisition.register.debtors import Debtor, usual_names
from acquisition.register.models import Party
from acquisition.register.parties import debtors_of, parties_by_key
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
    party: Party | None = None
    other_keys: tuple[str, ...] = ()  # Of the spellings that the register has merged into it.


def accounts(workflow: Workflow) -> list[Account]:
    """Those with the most overdue titles first. The spellings of one party share an account."""
    counts = {
        "owed": OWED,
        "overdue": OWED & Q(due_on__lte=timezone.localdate()),
        "claimed": OWED & Q(state=Case.State.SENT),
        "delivered": DELIVERED,
    }
    cases = workflow.cases.filter(OWED | DELIVERED, state__in=_COUNTED)
    flags = {f"is_{name}": condition for name, condition in counts.items()}
    rows: dict[int, Any] = {row["pk"]: row for row in cases.annotate(**flags).values("pk", *flags)}
    debtors = {pk: each.debtor for pk, each in debtors_of(cases).items() if pk in rows}
    parties = parties_by_key(debtor.key for debtor in debtors.values())
    by_owner: dict[Party | str, dict[int, Debtor]] = defaultdict(dict)
    for pk, debtor in debtors.items():
        by_owner[parties.get(debtor.key, debtor.key)][pk] = debtor
    found = []
    for group in by_owner.values():
        key, *other_keys = sorted({debtor.key for debtor in group.values()})
        party = parties.get(key)
        name = party.name if party else usual_names(group.values())[key]
        sums = {each: sum(rows[pk][f"is_{each}"] for pk in group) for each in counts}
        found.append(Account(key, name, [*group], **sums, party=party, other_keys=(*other_keys,)))
    return sorted(found, key=lambda account: (-account.overdue, -account.owed, account.key))
