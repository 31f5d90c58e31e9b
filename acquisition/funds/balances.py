"""What is left of a budget. Going over it is said, and never prevented."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.funds.amounts import Money
from acquisition.funds.charging import Funds
from acquisition.funds.models import Fund
from acquisition.funds.totals import Total, charged_to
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
    totals = charged_to(funds, year, without)
    return [Balance(fund, fund.budget_for(year), totals[fund.pk]) for fund in funds]


def overdrawn(cases: Iterable[Case]) -> list[str]:
    """A warning for each of their funds that is over this year's budget."""
    ids = {case.fund_id for case in cases if case.fund_id}
    funds = [fund for fund in Funds().by_id.values() if fund.pk in ids] if ids else []
    message = _("The fund “%(fund)s” is %(excess)s over its budget.")
    return [
        message % {"fund": balance.fund, "excess": balance.excess}
        for balance in balances(funds)
        if balance.excess
    ]
