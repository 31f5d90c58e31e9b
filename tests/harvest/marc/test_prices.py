"""Prices as numbers, and only the title's own."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.marc.fields import map_record
from harvest.marc.prices import read_statement
from harvest.readers import read_file
from tests.factories import make_isbn, make_record

FIRST, SECOND = make_isbn(1), make_isbn(2)
DEPENDENT = "LDR 00000nam a2200000 cc4500"


@pytest.mark.parametrize(
    ("text", "binding", "prices"),
    [
        (": EUR 18.00 (DE), EUR 18.50 (AT)", "", ["18.00 EUR DE", "18.50 EUR AT"]),
        ("Broschur", "Broschur", []),
        ("Broschur (kostenfrei)", "Broschur (kostenfrei)", []),
        ("Broschur: circa EUR 9.99 (DE) (freier Preis)", "Broschur", ["9.99 EUR DE"]),
        ("Gewebe : EUR 16.00 (DE), 16.50 (AT)", "Gewebe", ["16.00 EUR DE", "16.50 EUR AT"]),
        ("kart. : DM 4.80, sfr 5.-, S 37.50", "kart.", ["4.80 DEM", "5.00 CHF", "37.50 ATS"]),
        ("(Gewebe : ca. DM 38.00)", "Gewebe", ["38.00 DEM"]),
        ("EUR 248.00 (Subskr.-Pr. bis 30.06.2004, danach EUR 9.00)", "", ["248.00 EUR"]),
        ("EUR 1.298,00, CHF 1'400.50, $1,500", "", ["1298.00 EUR", "1400.50 CHF", "1500.00 USD"]),
        ("Pb. 24,90 € [D], € (A) 25,6", "Pb.", ["24.90 EUR DE", "25.60 EUR AT"]),
        ("hbk. : £79.99", "hbk.", ["79.99 GBP"]),
        ("geh. : DM -.80", "geh.", ["0.80 DEM"]),
        ("2 Bände EUR 18", "2 Bände", ["18.00 EUR"]),
        ("Lw. : M 9.00", "Lw.", []),
        ("Ausgabe 2018 mit 32 S.", "Ausgabe 2018 mit 32 S.", []),
        ("978-3-7749-4321-6", "", []),
    ],
)
def test_statement(text, binding, prices):
    statement = read_statement(text)
    found = [" ".join(str(part) for part in price[:3] if part) for price in statement.prices]
    assert (statement.binding, found) == (binding, prices)


@pytest.mark.parametrize(
    ("lines", "to_pay"),
    [
        (["020 __ $c EUR 20.90 (AT), sfr 28.50, EUR 19.90 (DE)"], "19.90 EUR"),
        (["020 __ $c EUR 93.45, EUR 99.99 (DE)"], "99.99 EUR"),
        (["020 __ $c EUR 10.00 (DE) (Sonderpreis), EUR 16.00 (DE)"], "16.00 EUR"),
        (["020 __ $c CHF 98.00 (freier Preis)"], "98.00 CHF"),
        (["020 __ $c Broschur", "365 __ $b 00024.9 $c EUR $j DE"], "24.90 EUR"),
        (["365 __ $b 30.00 $c USD", "365 __ $b 24,90 $c EUR"], "24.90 EUR"),
        (["365 __ $b EUR 58.00 (Einzelh.), EUR 198,40 (jährl.)"], "198.40 EUR"),
        (["LDR 00000ncm a2200000 c 4500", "024 2_ $a M007095505 $c : EUR 7.50"], "7.50 EUR"),
        (["020 __ $c EUR 300.00 (Gesamtwerk), EUR 30.00"], "30.00 EUR"),
        ([f"020 __ $a {FIRST}", f"020 __ $z {SECOND} $c EUR 30.00"], "None "),
    ],
)
def test_price_to_pay(lines, to_pay):
    fields = map_record(make_record(*lines))
    assert f"{fields.price_amount} {fields.price_currency}" == to_pay


@pytest.mark.parametrize(
    ("leader", "first", "second", "expected"),
    [
        ([], "$c Broschur : EUR 12.99", "$c Gewebe : EUR 20.90", (FIRST, "Broschur", "EUR 12.99")),
        ([], "$c Broschur", "$c Gewebe : EUR 20.90", (FIRST, "Broschur", "")),
        ([], "$c Broschur", "$c : EUR 10.99", (SECOND, "Broschur", "EUR 10.99")),
        ([], "$q Gesamtwerk $c EUR 60.00", "$c EUR 9.00", (SECOND, "", "EUR 9.00")),
        ([DEPENDENT], "$c Broschur : EUR 60.00", "$c Broschur", (SECOND, "Broschur", "")),
    ],
)
def test_a_price_belongs_to_its_isbn(leader, first, second, expected):
    lines = [f"020 __ $a {FIRST} {first}", f"020 __ $a {SECOND} {second}"]
    fields = map_record(make_record(*leader, *lines))
    assert (fields.own_isbn, fields.binding, fields.price) == expected
    assert len(fields.prices) == bool(fields.price)


PIECES = ["EUR ", "€", "S ", "(DE)", "(", ")", " : ", ".", ",", "-", " ", "0", "123", "99999", "٣"]


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_amount_fits_its_column(text):
    for price in read_statement(text).prices:
        assert re.fullmatch(r"[0-9]{1,9}\.[0-9]{2}", str(price.amount))


def test_real_prices_in_euros_are_numbers(corpus):
    records = [item.record for item in read_file(corpus / "dnb/iso2709/B2409utf8.mrc")]
    priced = [r for r in records if "EUR" in "".join(r.values("020", "c")) and r.leader[19] != "c"]
    assert len(priced) > 50
    assert {map_record(record).price_currency for record in priced} == {"EUR"}
