from datetime import timedelta

import pytest
from django.utils import timezone

from acquisition.funds.models import Fund
from acquisition.models import Case
from acquisition.starter.document import read_document
from acquisition.starter.export import export_configuration
from acquisition.starter.importing import import_configuration
from jobs.errors import Problem
from jobs.roles import Role
from tests.factories import make_user


def load(text):
    import_configuration(read_document(text.encode()))


def test_a_budget_holds_until_a_later_year_has_one():
    fund = Fund(budgets="2028: 12.000,50\r\n\r\n2026: 900 EUR")
    budgets = [str(fund.budget_for(year) or "") for year in (2025, 2026, 2027, 2029)]
    assert budgets == ["", "900.00 EUR", "900.00 EUR", "12,000.50 EUR"]


def test_funds_travel_in_the_configuration_file(economics, law):
    text = export_configuration()
    before = list(Fund.objects.values_list("name", "budgets", "subject_numbers", "subject_groups"))
    Fund.objects.all().delete()
    load("funds.fund:" + text.split("funds.fund:")[1].split("\n\n")[0])
    after = list(Fund.objects.values_list("name", "budgets", "subject_numbers", "subject_groups"))
    assert after == before


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("budgets: 12000", "not a year with an amount"),
        ('budgets: "2026: viel"', "is no amount"),
        ('budgets: "2026: 5 CHF"', "not in the fund's currency"),
        (r'budgets: "2026: 5\n2026: 6"', "2026 has two budgets"),
        ("currency: Euro", "is no currency"),
        ("subject_groups: [340]", "“Law” already pays for 340"),
        ("subject_numbers: [7A]", "“Law” already pays for 7a"),
    ],
)
def test_a_wrong_fund_gets_its_cause(law, fields, cause):
    with pytest.raises(Problem, match=cause):
        load(f"funds.fund: [{{name: New, {fields}}}]")


def test_an_admin_sets_up_a_fund_and_sees_its_spending(signed_in, priced, post):
    case = priced()
    fund = Fund.objects.create(name="Economics", subject_groups=["330"])
    post(case)
    admin = signed_in(make_user(Role.ADMIN))
    data = {"name": "Economics", "budgets": "2020: 500", "currency": "CHF", "active": "on"}
    data |= {"subject_numbers": "7, 8", "subject_groups": ["330", "650"]}
    page = admin.post(f"/admin/funds/fund/{fund.pk}/change/", data, follow=True).text
    assert all(text in page for text in ("500.00 EUR", "40.00 EUR", "7, 8, 330, 650"))


def test_a_new_fund_can_take_the_earlier_purchases_of_its_subjects(signed_in, priced, post):
    earlier, other, last_year = priced(), priced("EUR 9.00", "082 74 $a 100 $2 23sdnb"), priced()
    for case in (earlier, other, last_year):
        post(case)
    Case.objects.filter(pk=last_year.pk).update(decided_at=timezone.now() - timedelta(366))
    fund = Fund.objects.create(name="Economics", subject_groups=["330"])
    data = {"action": "charge_earlier", "_selected_action": fund.pk}
    page = signed_in(make_user(Role.ADMIN)).post("/admin/funds/fund/", data, follow=True).text
    assert "1 purchase has been charged." in page
    assert list(fund.cases.all()) == [earlier]
    assert earlier.events.last().note == "Charged to the fund “Economics”"
