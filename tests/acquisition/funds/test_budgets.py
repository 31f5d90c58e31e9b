import pytest

from acquisition.funds.models import Fund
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
