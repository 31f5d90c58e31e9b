import io
import json

import pymarc
import pytest
from django.utils import timezone
from openpyxl import load_workbook

from acquisition import exports
from acquisition.funds.models import Fund
from acquisition.models import Case
from harvest.models import Title
from tests.acquisition.dispatch.support import files_of, send, text_of, words_in


@pytest.fixture
def orders(offer, priced, post, economics, law):
    cases = [priced(), priced("USD 30.00"), offer("Ohne", "082 74 $a 100 $2 23sdnb")]
    post(cases[0], copies=3, price="35")
    post(cases[1], fund=law.pk)
    post(cases[2], copies=2)
    return cases


def exported(form):
    return b"".join(exports.export(Title.objects.order_by("pk"), form))


def rows_of(sheet):
    return [[cell or "" for cell in row] for row in sheet.iter_rows(min_row=5, values_only=True)]


def test_the_mail_has_fund_copies_and_totals(teams, smtp, orders):
    Title.objects.exclude(price_amount=None).update(price_amount=50)
    assert send(now=True).error == ""
    (message,) = smtp.messages
    (rtf,) = (data for name, data in files_of(message).items() if name.endswith(".rtf"))
    for text in (text_of(message), message.get_body(["html"]).get_content(), words_in(rtf)):
        assert (
            "Total: 105.00 EUR + 30.00 USD + 1 title without a price (3 titles, 6 copies)" in text
        )
        assert "Economics (ECO): 105.00 EUR (1 title, 3 copies)" in text
        assert "No fund: 1 title without a price (1 title, 2 copies)" in text
        assert "3 × 35.00 EUR = 105.00 EUR (price corrected)" in text
        assert text.count("The price has changed") == 1
        assert "from 30.00 USD to 50.00 USD" in text


def test_the_order_field_and_the_tables_carry_the_charge(orders):
    fields = [record["980"] for record in pymarc.MARCReader(exported("iso2709"))]
    assert [[field.get(code) for code in "hkpqt"] for field in fields] == [
        ["ECO", "3", "35.00", "EUR", "105.00"],
        ["Law", "1", "30.00", "USD", "30.00"],
        [None, "2", None, None, None],
    ]
    labels, first, _second, last = load_workbook(io.BytesIO(exported("xlsx"))).active.values
    columns = [labels.index(name) for name in ("Fund", "Copies", "Amount", "Cost")]
    assert [first[index] for index in columns] == ["Economics (ECO)", 3, 35, 105]
    assert [last[index] for index in columns] == [None, 2, None, None]
    (case,) = json.loads(exported("jsonl").splitlines()[0])["cases"]
    assert (case["fund"], case["copies"], case["price"]["amount"]) == ("Economics", 3, "35.00")


def test_the_reports_set_spending_against_the_budget(desk, orders):
    book = load_workbook(io.BytesIO(desk.get("/reports/?format=xlsx").getvalue()))
    assert rows_of(book["Spending by fund"]) == [
        ["Fund", "Titles", "Copies", "EUR", "USD", "Titles without a price"],
        ["Economics (ECO)", 1, 3, 105, "", ""],
        ["Law", 1, 1, "", 30, ""],
        ["No fund", 1, 2, "", "", 1],
        ["Total", 3, 6, 105, 30, 1],
    ]
    year = str(timezone.localdate().year)
    assert rows_of(book["Budgets"])[1:] == [["Economics (ECO)", year, "EUR", 100, 105, -5, ""]]
    assert '<span class="badge error">-5.00</span>' in desk.get("/reports/").text

    Case.objects.update(fund=None)
    Fund.objects.all().delete()
    assert "Spending by subject group" in desk.get("/reports/").text
