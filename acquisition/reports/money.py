"""What was spent, by fund. Nothing is counted by person."""

from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.display import subject_group_label
from acquisition.funds.amounts import USUAL_CURRENCY
from acquisition.funds.balances import balances
from acquisition.funds.models import Fund
from acquisition.funds.totals import Total, purchases, totals_by
from acquisition.funds.wording import fund_text
from acquisition.reports.figures import Period
from acquisition.reports.table import Cell, Table


def money_tables(period: Period) -> list[Table]:
    """Without funds, the subject groups stand in for them."""
    cases = purchases().filter(decided_at__date__range=period)
    funds = list(Fund.objects.all())
    if not funds:
        by_group = sorted(totals_by("title__main_subject_group", cases).items())
        named = [(subject_group_label(group), total) for group, total in by_group]
        return [_spending(_("Spending by subject group"), _("Subject group"), named)]
    by_fund = totals_by("fund", cases)
    keys = [(fund.pk, fund) for fund in funds]
    named = [(fund_text(fund), by_fund[pk]) for pk, fund in [*keys, (None, None)] if pk in by_fund]
    return [_budgets(funds, period), _spending(_("Spending by fund"), _("Fund"), named)]


def _spending(title: str, heading: str, totals: list[tuple[str, Total]]) -> Table:
    codes = {code for _name, total in totals for code in total.amounts}
    currencies = sorted(codes, key=lambda code: (code != USUAL_CURRENCY, code))
    rows: list[list[Cell]] = [
        [name, t.titles, t.copies, *(t.amounts.get(code, "") for code in currencies), t.unpriced]
        for name, t in totals
    ]
    if len(rows) > 1:
        columns = list(zip(*rows, strict=True))[1:]
        sums = (sum(cell for cell in column if not isinstance(cell, str)) for column in columns)
        rows.append([_("Total"), *sums])
    return Table(
        title,
        _("What the titles cost that were chosen during the period. No currency is converted."),
        [heading, _("Titles"), _("Copies"), *currencies, _("Titles without a price")],
        rows,
    )


def _budgets(funds: list[Fund], period: Period) -> Table:
    since = min((year for fund in funds for year in fund.budget_by_year()), default=9999)
    years = range(max(since, period[0].year), min(period[1].year, timezone.localdate().year) + 1)
    rows: list[list[Cell]] = [
        [
            *(fund_text(each.fund), str(year), each.fund.currency),
            *(each.budget.amount, each.spent.amount, each.left.amount, each.apart),
        ]
        for year in reversed(years)
        for each in balances(funds, year)
        if each.budget and each.left and (each.fund.active or each.total.titles)
    ]
    columns = [_("Fund"), _("Year"), _("Currency"), _("Budget"), _("Spent"), _("Left over")]
    return Table(
        _("Budgets"),
        _("Each whole year that the period touches, with the purchases that are not sent yet."),
        [*columns, _("Not counted")],
        rows,
    )
