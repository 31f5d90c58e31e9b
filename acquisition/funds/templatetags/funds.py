from decimal import Decimal
from typing import Any

from django import template
from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.formats import number_format

from acquisition.funds import wording
from acquisition.funds.balances import Balance, balances
from acquisition.funds.charging import Funds, currency_of, is_purchase, listed_price, price_of
from acquisition.funds.models import Fund
from acquisition.funds.totals import chosen_by, funds_charged_by, pending_from
from acquisition.models import Case
from acquisition.staff.people import profile_of

register = template.Library()
register.filter("cost_text", wording.cost_text)
register.filter("price_change", wording.price_change)
register.filter("is_purchase", is_purchase)


@register.filter
def figure(cell: str | int | Decimal) -> str:
    if isinstance(cell, str):
        return cell
    return number_format(cell, 2 if isinstance(cell, Decimal) else 0, force_grouping=True)


@register.simple_tag
def spending_of(user: User) -> dict[str, Any]:
    """Only ever for the person who is looking. The pending mail may hold last year's purchases."""
    year = timezone.localdate().year
    return {
        "year": year,
        "chosen": chosen_by(user, year),
        "pending": pending_from(user),
        "balances": sorted(balances(_funds_of(user, year), year), key=_urgency),
    }


def _funds_of(user: User, year: int) -> list[Fund]:
    """Those for their subjects, and those that they have charged."""
    funds, groups = Funds().by_id.values(), set(profile_of(user).subject_groups)
    charged = funds_charged_by(user, year) if funds else []
    return [f for f in funds if f.pk in charged or (f.active and groups & set(f.subject_groups))]


def _urgency(balance: Balance) -> tuple[bool, int]:
    return not balance.excess, -balance.total.titles


@register.simple_tag
def offer_for(case: Case | None) -> dict[str, Any]:
    """What the decision form says about money. There is no case in a decision on several."""
    funds = Funds()
    if not case:
        return {"funds": funds.active}
    by_subject = funds.for_subject(case.subject_number, case.title)
    fund = funds.by_id.get(case.fund_id or 0, by_subject)
    return {
        "funds": [each for each in funds.by_id.values() if each.active or each == fund],
        "by_subject": by_subject,
        "listed": listed_price(case.title, fund),
        "currency": currency_of(fund),
        "after": fund and _after_buying(case, fund),
    }


def _after_buying(case: Case, fund: Fund) -> Balance:
    [balance] = balances([fund], without=case)
    price = price_of(case) if case.price is not None else listed_price(case.title, fund)
    balance.total.add(1, case.copies, price and price.times(case.copies))
    return balance
