"""Gives a purchase its fund, its copies and its price.

The price is fixed with the decision, so no later version of the record changes what was spent.
Only a purchase that had no price follows its record, and counts as soon as that has one.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from acquisition.funds.amounts import USUAL_CURRENCY, Money
from acquisition.funds.models import Fund
from acquisition.models import Case, Workflow
from harvest.models import Title
from jobs._prepared import prepared

PURCHASED = (Case.State.BOUGHT, Case.State.SENT, Case.State.DELIVERED)
UNCHARGED: dict[str, Any] = {
    "fund_id": None,
    "copies": 1,
    "price": None,
    "currency": "",
    "price_corrected": False,
}
_funds = prepared(Fund.objects.all)


@dataclass(frozen=True)
class Charge:
    """What a librarian asks for. The rest follows from the subject and the record."""

    fund: Fund | None = None
    copies: int | None = None
    price: Money | None = None
    amends: bool = True  # What is not given stays, if the title has been bought before.


class Funds:
    """Reads all funds once, for one page or decision."""

    def __init__(self) -> None:
        self.by_id = {fund.pk: fund for fund in _funds()}
        self.active = [fund for fund in self.by_id.values() if fund.active]
        self._by_number = {n: f for f in self.active for n in f.subjects("subject_numbers")}
        self._by_group = {g: f for f in self.active for g in f.subjects("subject_groups")}

    def for_subject(self, number: str, title: Title) -> Fund | None:
        by_number = self._by_number.get(number.strip().casefold())
        return by_number or self._by_group.get(title.main_subject_group.casefold())


def charges(cases: Iterable[Case], asked: Charge, subject_number: str) -> dict[int, dict[str, Any]]:
    """The columns of each case, by its id."""
    cases, funds = list(cases), Funds()
    needed = ("main_subject_group", "prices", "price_amount", "price_currency")
    titles = Title.objects.only(*needed).in_bulk([case.title_id for case in cases])
    return {
        case.pk: _columns(case, titles[case.title_id], asked, subject_number, funds)
        for case in cases
    }


def _columns(case: Case, title: Title, asked: Charge, number: str, funds: Funds) -> dict[str, Any]:
    kept = funds.by_id.get(case.fund_id or 0) if asked.amends and not number else None
    fund = asked.fund or kept or funds.for_subject(number, title)
    corrected = asked.price or (correction_of(case) if asked.amends else None)
    price = corrected or listed_price(title, fund)
    return {
        "fund_id": fund and fund.pk,
        "copies": asked.copies or (case.copies if asked.amends else 1),
        "price": price and price.amount,
        "currency": (price.currency or currency_of(fund)) if price else "",
        "price_corrected": corrected is not None,
    }


def currency_of(fund: Fund | None) -> str:
    return fund.currency if fund else USUAL_CURRENCY


def listed_price(title: Title, fund: Fund | None = None) -> Money | None:
    """The price to pay, unless the record also names one in the currency of the fund."""
    if title.price_amount is None:
        return None
    if fund and fund.currency != title.price_currency:
        for price in title.prices:
            if price["currency"] == fund.currency:
                return Money(Decimal(price["amount"]), fund.currency)
    return Money(title.price_amount, title.price_currency)


def correction_of(case: Case) -> Money | None:
    return price_of(case) if case.price_corrected else None


def price_of(case: Case) -> Money | None:
    """Of one copy."""
    return listed_price(case.title) if case.price is None else Money(case.price, case.currency)


def is_purchase(case: Case) -> bool:
    return case.state in PURCHASED and case.workflow.kind == Workflow.Kind.SELECT
