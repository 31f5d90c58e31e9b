"""What is left of a budget. Going over it is said, and never prevented."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.funds.amounts import Money
from acquisition.funds.models import Fund
from acquisition.funds.totals import Total, in_year, purchases, totals_by
from acquisition.models import Case


class Balance(NamedTuple):
    fund: Fund
    budget: Money | None
    total: Total

    @property
    def spent(self) -> Money:
        return Money(self.total.amounts.get(self.fund.currency, Decimal(0)), self.fund.currency)

    @property
    def left(self) -> Money | None:
        return self.budget and Money(self.budget.amount - self.spent.amount, self.fund.currency)

    @property
    def excess(self) -> Money | None:
        return self.left.times(-1) if self.left and self.left.amount < 0 else None

    @property
    def apart(self) -> str:
        """What was bought, but cannot be set against the budget."""
        return self.total.cost_text(but=self.fund.currency)


def balances(
    funds: Collection[Fund], year: int | None = None, without: Case | None = None
) -> list[Balance]:
    if not funds:
        return []
    year = year or timezone.localdate().year
    cases = purchases().filter(in_year(year), fund__in=funds)
    totals = totals_by("fund", cases.exclude(pk=without.pk) if without else cases)
    return [Balance(fund, fund.budget_for(year), totals[fund.pk]) for fund in funds]


def overdrawn(cases: Iterable[Case]) -> list[str]:
    """A warning for each of their funds that is over this year's budget."""
    funds = Fund.objects.filter(pk__in={case.fund_id for case in cases if case.fund_id})
    message = _("The fund “%(fund)s” is %(excess)s over its budget.")
    return [
        message % {"fund": balance.fund, "excess": balance.excess}
        for balance in balances(list(funds))
        if balance.excess
    ]
