from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone
from lxml import html

from acquisition.funds.balances import balances
from acquisition.funds.charging import Charge
from acquisition.funds.models import Fund
from acquisition.funds.totals import purchases, total_of, totals_by
from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide, decide_many
from acquisition.review.undo import undo
from harvest.models import Title
from tests.acquisition.publications.records import BOOK, ISBN, OTHER_ISBN, PDF
from tests.acquisition.routing.helpers import routed


def spent(fund, year=None):
    return balances([fund], year)[0].total.cost_text()


def charge(case):
    return case.fund, case.copies, case.price, case.currency


def beside_the_list(desk):
    (section,) = html.fromstring(desk.get("/desk/").text).find_class("money")
    return " ".join(" ".join(section.itertext()).split())


def form_of(desk, case):
    page = html.fromstring(desk.get(f"/cases/{case.pk}/").text)
    values = page.get_element_by_id("decision").form_values()
    return {name: value for name, value in values if name != "version"}


def test_the_fund_follows_the_choice_then_the_number_then_the_group(priced, post, economics, law):
    case = priced()
    for data, fund in [
        ({}, economics),
        ({"subject_number": "7A"}, law),
        ({"subject_number": "99"}, economics),
        ({"subject_number": "7a", "fund": economics.pk}, economics),
    ]:
        post(case, **data)
        assert charge(case) == (fund, 1, 40, "EUR")
    Fund.objects.update(active=False)
    post(case)
    assert case.fund is None


def test_going_over_warns_before_and_after_and_never_blocks(desk, priced, post, economics):
    first, second = priced(), priced()
    assert "budget" not in post(first, copies=2)["message"]
    assert "over its budget" not in desk.get(f"/cases/{first.pk}/").text
    assert "“Economics” is over its budget" in desk.get(f"/cases/{second.pk}/").text
    assert post(second)["message"].startswith("The fund “Economics” is 20.00 EUR over its budget.")
    assert second.state == "bought"
    assert "Economics 20.00 EUR over budget" in beside_the_list(desk)


def test_other_currencies_and_missing_prices_are_counted_apart(
    desk, offer, priced, post, karl, economics
):
    post(priced("USD 30.00"), copies=2)
    post(priced())
    post(priced(), price="0")
    post(offer(), copies=3)
    decide(priced("EUR 5.00").pk, karl, Decision(Action.BUY))
    assert totals_by("fund", purchases())[economics.pk] == total_of(purchases())
    text = beside_the_list(desk)
    assert f"In {timezone.localdate().year} 40.00 EUR + 60.00 USD + 1 without a price" in text
    assert "55.00 EUR left Not counted: 60.00 USD + 1 title without a price" in text


def test_a_fund_pays_in_its_own_currency_if_the_record_names_it(priced, post, economics):
    Fund.objects.update(currency="CHF")
    listed, typed = priced("EUR 40.00 (DE), CHF 52.00"), priced()
    post(listed)
    post(typed, price="48")
    assert (charge(listed)[2:], charge(typed)[2:]) == ((52, "CHF"), (48, "CHF"))


def test_a_later_price_counts_only_where_there_was_none(desk, offer, priced, post, economics):
    case = priced()
    post(case)
    post(offer(), copies=2)
    Title.objects.update(price_amount=25, price_currency="EUR")
    assert spent(economics) == "90.00 EUR"
    assert "from 40.00 EUR to 25.00 EUR" in desk.get(f"/cases/{case.pk}/").text
    post(case)
    assert spent(economics) == "75.00 EUR"


def test_the_form_keeps_the_order_and_undo_walks_back(desk, anna, priced, post, economics, law):
    case = priced()
    steps = [post(case, "note", fund=law.pk, copies=3, price="12,5")]
    steps.append(post(case, **form_of(desk, case) | {"note": "für den Lesesaal"}))
    assert charge(case) == (law, 3, Decimal("12.50"), "EUR")
    steps.append(post(case, "reject"))
    assert charge(case) == (None, 1, None, "")
    for step, left in zip(reversed(steps), ["37.50 EUR", "37.50 EUR", ""], strict=True):
        undo(step["group"], anna)
        assert spent(law) == left


def test_undo_outlives_a_deleted_fund(anna, priced, post, economics):
    case = priced()
    post(case)
    rejected = post(case, "reject")
    economics.delete()
    undo(rejected["group"], anna)
    case.refresh_from_db()
    assert (case.state, *charge(case)) == ("bought", None, 1, 40, "EUR")


def test_in_bulk_each_title_has_its_own_fund_and_price(anna, priced, post, economics, law):
    corrected = priced()
    post(corrected, price="10", fund=law.pk)
    priced("EUR 60.00")
    priced("EUR 7.00", "082 74 $a 340 $2 23sdnb")
    decision = Decision(Action.BUY, charge=Charge(copies=2))
    outcome = decide_many(Case.objects.all(), anna, decision, lambda case: True)
    assert (spent(economics), spent(law)) == ("120.00 EUR", "34.00 EUR")
    assert outcome.warnings == ["The fund “Economics” is 20.00 EUR over its budget."]
    undo(outcome.group, anna)
    assert (spent(economics), spent(law)) == ("", "10.00 EUR")


@pytest.mark.parametrize(
    ("data", "cause"),
    [({"price": "teuer"}, "Price: “teuer” is no amount"), ({"copies": "0"}, "Copies: ")],
)
def test_a_wrong_entry_is_named_and_buys_nothing(priced, post, data, cause):
    case = priced()
    assert post(case, **data)["message"].startswith(cause)
    assert case.state == "open"


def test_only_the_chosen_form_is_charged_at_its_own_price(desk, anna, post, economics):
    pdf = routed(f"020 __ $a {OTHER_ISBN} $c EUR 30.00", *PDF[1:]).cases.get()
    book = routed(BOOK[0], f"020 __ $a {ISBN} $c EUR 45.00", *BOOK[2:]).cases.get()
    post(book, price="44")
    changed = post(book, **form_of(desk, book) | {"form_id": pdf.pk})
    assert (spent(economics), book.fund) == ("30.00 EUR", None)
    second = post(book, "buy_too")
    assert spent(economics) == "75.00 EUR"
    undo(second["group"], anna)
    undo(changed["group"], anna)
    assert spent(economics) == "44.00 EUR"


def test_a_new_year_starts_empty_but_the_mail_is_still_pending(
    desk, priced, post, economics, settings
):
    settings.TIME_ZONE = "Europe/Berlin"
    year = timezone.localdate().year
    for price, hour in (("EUR 40.00", 22), ("EUR 7.00", 23)):
        post(case := priced(price))
        moment = datetime(year - 1, 12, 31, hour, 30, tzinfo=UTC)
        Case.objects.filter(pk=case.pk).update(decided_at=moment)
    assert (spent(economics, year - 1), spent(economics)) == ("40.00 EUR", "7.00 EUR")
    assert f"In {year} 7.00 EUR Pending mail 47.00 EUR" in beside_the_list(desk)
