"""Costs in words, for the desk and the team's mail."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext as _

from acquisition.funds.charging import listed_price, price_of
from acquisition.funds.models import Fund
from acquisition.funds.totals import total_of
from acquisition.models import Case


def fund_text(fund: Fund | None) -> str:
    if fund is None:
        return _("No fund")
    return f"{fund.name} ({fund.code})" if fund.code else fund.name


def cost_text(case: Case) -> str:
    price = price_of(case)
    if price is None:
        return _("Price unknown")
    text = f"{case.copies} × {price} = {price.times(case.copies)}" if case.copies > 1 else price
    return _("%(cost)s (price corrected)") % {"cost": text} if case.price_corrected else str(text)


def price_change(case: Case) -> str:
    """A corrected price differs from the record's on purpose."""
    if case.price is None or case.price_corrected:
        return ""
    then, now = price_of(case), listed_price(case.title, case.fund)
    message = _("The price has changed since the decision, from %(then)s to %(now)s.")
    return message % {"then": then, "now": now} if now not in (None, then) else ""


def total_lines(cases: Sequence[Case]) -> list[str]:
    """The whole, then each fund if there are any."""
    by_fund: dict[str, list[Case]] = defaultdict(list)
    for case in sorted(cases, key=lambda case: (not case.fund, str(case.fund))):
        by_fund[fund_text(case.fund)].append(case)
    parts = by_fund.items() if any(case.fund for case in cases) else []
    totals = [(name, total_of(part)) for name, part in [(_("Total"), cases), *parts]]
    return [f"{name}: {total.cost_text()} ({total.count_text()})" for name, total in totals]
