"""Adds purchases up. Each currency has its own sum, and a missing price is never zero."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import models
from django.db.models import Count, F, Func, Q, QuerySet, Sum, When
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import ngettext

from acquisition.funds.amounts import USUAL_CURRENCY, Money
from acquisition.funds.charging import PURCHASED, price_of
from acquisition.funds.models import Fund
from acquisition.models import Case, Workflow
from jobs._prepared import prepared


@dataclass
class Total:
    titles: int = 0
    copies: int = 0
    unpriced: int = 0  # Titles.
    amounts: dict[str, Decimal] = field(default_factory=dict)

    def add(self, titles: int, copies: int, cost: Money | None) -> None:
        self.titles += titles
        self.copies += copies
        if cost is None:
            self.unpriced += titles
        else:
            self.amounts[cost.currency] = self.amounts.get(cost.currency, 0) + cost.amount

    def sums(self, but: str = "") -> list[Money]:
        codes = sorted(self.amounts.keys() - {but}, key=lambda code: (code != USUAL_CURRENCY, code))
        return [Money(self.amounts[code], code) for code in codes]

    def cost_text(self, but: str = "") -> str:
        """Such as "120.00 EUR + 30.00 USD + 2 titles without a price"."""
        unpriced = ngettext(
            "%(count)d title without a price", "%(count)d titles without a price", self.unpriced
        )
        rest = [unpriced % {"count": self.unpriced}] if self.unpriced else []
        return " + ".join([*map(str, self.sums(but)), *rest])

    def count_text(self) -> str:
        titles = ngettext("%(count)d title", "%(count)d titles", self.titles)
        copies = ngettext("%(count)d copy", "%(count)d copies", self.copies)
        return f"{titles % {'count': self.titles}}, {copies % {'count': self.copies}}"


def purchases() -> QuerySet[Case]:
    return Case.objects.filter(workflow__kind=Workflow.Kind.SELECT, state__in=PURCHASED)


def in_year(year: int) -> Q:
    """A purchase belongs to the year of its decision, by the library's clock."""
    return _between(*_span(year))


def _span(year: int) -> tuple[datetime, datetime]:
    start = datetime(year, 1, 1, tzinfo=timezone.get_default_timezone())
    return start, start.replace(year=year + 1)


def _between(start: datetime, end: datetime) -> Q:
    return Q(decided_at__gte=start, decided_at__lt=end)


def total_of(cases: Iterable[Case]) -> Total:
    total = Total()
    for case in cases:
        price = price_of(case)
        total.add(1, case.copies, price and price.times(case.copies))
    return total


def totals_by(key: str, cases: QuerySet[Case]) -> defaultdict[Any, Total]:
    """`total_of` for each value of a column, in one query."""
    return _add_up(_sums(key, cases))


def chosen_by(user: User, year: int) -> Total:
    return _add_up(_chosen_by(user, *_span(year)))[user.pk]


def pending_from(user: User) -> Total:
    return _add_up(_pending_from(user))[user.pk]


def charged_to(funds: Collection[Fund], year: int, without: Case | None) -> dict[int, Total]:
    return _add_up(_charged_to(funds, *_span(year), without or 0))


def funds_charged_by(user: User, year: int) -> list[int]:
    return _funds_charged_by(user, *_span(year))


@prepared
def _chosen_by(user: User, start: datetime, end: datetime) -> QuerySet[Case, Any]:
    return _sums("decided_by", purchases().filter(_between(start, end), decided_by=user))


@prepared
def _pending_from(user: User) -> QuerySet[Case, Any]:
    return _sums("decided_by", purchases().filter(state=Case.State.BOUGHT, decided_by=user))


@prepared
def _charged_to(funds: Any, start: datetime, end: datetime, without: Any) -> QuerySet[Case, Any]:
    ids = Func(funds, template="SELECT unnest(%(expressions)s::bigint[])")
    cases = purchases().filter(_between(start, end), fund__in=ids)
    return _sums("fund", cases.exclude(pk=without))


@prepared
def _funds_charged_by(user: User, start: datetime, end: datetime) -> QuerySet[Case, Any]:
    cases = purchases().filter(_between(start, end), decided_by=user)
    return cases.values_list("fund", flat=True).distinct()


def _sums(key: str, cases: QuerySet[Case]) -> QuerySet[Case, Any]:
    unit = models.Case(When(price=None, then=F("title_price_currency")), default=F("currency"))
    cost = Coalesce("price", "title_price_amount") * F("copies")
    groups = cases.annotate(unit=unit).order_by().values_list(key, "unit")
    return groups.annotate(Count("pk"), Sum("copies"), cost=Sum(cost))


def _add_up(sums: Iterable[Any]) -> defaultdict[Any, Total]:
    totals: defaultdict[Any, Total] = defaultdict(Total)
    for value, code, titles, copies, amount in sums:
        totals[value].add(titles, copies, None if amount is None else Money(amount, code))
    return totals
