"""What a record says reaches the title's page, the mail and the exported files."""

import csv
import io
import json
from pathlib import Path

import openpyxl
import pymarc
import pytest
from django.core.management import call_command
from lxml import html

from acquisition.exports import export
from acquisition.models import Case
from acquisition.query.compile import QueryError, compile_query
from acquisition.query.search import search_filter
from harvest.models import Title
from tests.factories import make_case, make_isbn, make_title, make_user

pytestmark = pytest.mark.django_db
SERIAL = [
    "LDR 00000nas a2200000 c 4500",
    "008 240101d20012019gw q|p",
    "016 7_ $2 DE-600 $a 2690158-4",
    "362 0_ $a Heft 1-Heft 76",
]


def load(*names):
    paths = [Path(__file__).parent / "records" / f"{name}.xml" for name in names]
    call_command("import_records", *paths)


def exported(format):
    return b"".join(export(Title.objects.order_by("record_id"), format))


def ris(*tags):
    lines = exported("ris").decode().splitlines()
    return [line.replace("  - ", " ", 1) for line in lines if line[:2] in tags]


def pages(client):
    client.force_login(make_user())
    answers = (client.get(f"/titles/{title.pk}/", follow=True) for title in Title.objects.all())
    return " ".join(html.fromstring(answer.text).text_content() for answer in answers)


@pytest.mark.parametrize(
    ("name", "tags", "expected"),
    [
        ("264-manufacture", ["CY"], ["CY Passau"] * 3),
        ("body-with-comma", ["AU"], ["AU Institut für Wald / Wasser und Wege"]),
        ("conference", ["AU"], ["AU Probetagung für Gewässerkunde (12. : 2026 : Passau)"]),
        ("html-summary", ["TI", "AB"], ["TI CO2 & Klima", "AB Erster Satz. Zweiter Satz."]),
        ("ismn", ["SN"], ["SN 9790000000018"]),
        ("name-title-700", ["AU"], ["AU Muster, Erika"]),
        ("nonsort-angle", ["TI", "AU"], ["TI Die Probe", "AU Muster, Erika von"]),
        ("pages", ["SP"], ["SP 279", "SP 201", "SP 6"]),
        ("parallel-title", ["TI"], ["TI The trial project = Das Probeprojekt"]),
        ("role-in-e", ["AU", "A3"], ["A3 Beispiel, Max", "A3 Muster, Erika"]),
        ("ruler-name", ["AU"], ["AU Otto IX., Probeland, König"]),
    ],
)
def test_ris(name, tags, expected):
    load(name)
    assert ris(*tags) == expected


def test_every_reader_gets_the_whole_description(client):
    load("880-249", "conference", "ismn", "ruler-name", "price")
    make_title(*SERIAL)
    facts = ["Пробная книга", "Zweite Erzählung", "Probetagung für Gewässerkunde", "Otto IX."]
    facts += ["9790000000018", "Broschur", "24.90", "Heft 1-Heft 76", "quarterly", "2690158-4"]
    for text in [pages(client), *(exported(each).decode() for each in ("txt", "ris", "jsonl"))]:
        assert [fact for fact in facts if fact not in text] == []
        assert "ceased" in text


def test_the_place_of_a_printer_or_distributor_can_make_a_claim():
    load("264-manufacture")
    assert [case.workflow.key for case in Case.objects.all()] == ["deposit"] * 3


def test_prices_are_numbers():
    load("price")
    prices = [json.loads(line)["prices"] for line in exported("jsonl").splitlines()]
    assert prices == [
        [
            {"amount": "18.00", "currency": "EUR", "country": "DE"},
            {"amount": "18.50", "currency": "EUR", "country": "AT"},
        ],
        [],
        [{"amount": "24.90", "currency": "EUR", "country": None}],
    ]
    notes = [line for line in ris("N1") if "Price" in line]
    assert notes == ["N1 Price: EUR 18.00 (DE), EUR 18.50 (AT)", "N1 Price: EUR 24.90"]
    rows = csv.DictReader(io.StringIO(exported("csv").decode("utf-8-sig")), delimiter=";")
    assert [(row["Amount"], row["Currency"], row["Binding"]) for row in rows] == [
        ("18,00", "EUR", ""),
        ("", "", "Broschur"),
        ("24,90", "EUR", ""),
    ]
    header, *cells = openpyxl.load_workbook(io.BytesIO(exported("xlsx"))).active.values
    assert [row[header.index("Amount")] for row in cells] == [18, None, 24.9]


def test_a_volume_is_ordered_with_its_own_isbn_and_price():
    of_set, own = make_isbn(1), make_isbn(2)
    lines = [f"020 __ $a {of_set} $c EUR 60.00", f"020 __ $a {own} $c Broschur : EUR 1.024,5"]
    make_case(make_title("LDR 00000nam a2200000 cc4500", *lines))
    (record,) = pymarc.MARCReader(exported("iso2709"))
    assert record["980"].get_subfields("i", "p", "q") == [own, "1024.50", "EUR"]


def test_rules_can_ask_what_a_record_is_and_costs():
    titles = {
        "cheap": make_title("020 __ $c EUR 9.90 (DE), EUR 60.00 (AT)", "366 __ $c OP 20200101"),
        "swiss": make_title("LDR 00000nam a2200000 ca4500", "020 __ $c CHF 98.00"),
        "music": make_title("024 2_ $a 9790000000018", "015 __ $a 26,N45", "249 __ $a Zugabe"),
        "serial": make_title(*SERIAL),
    }
    expected = {
        "price>49.90": ["swiss"],
        "price=9,9 AND currency=eur": ["cheap"],
        'price within "5 100" NOT currency=EUR': ["swiss"],
        "NOT price<50": ["swiss", "music", "serial"],
        "level=set": ["swiss"],
        "level=none": ["cheap", "music", "serial"],
        "out_of_print=yes": ["cheap"],
        "announced=yes AND ismn=M-000-00001-8 AND title=Zugabe": ["music"],
        "979-0-000-00001-8": ["music"],
        "ceased=yes AND zdb=26901584": ["serial"],
    }
    found = {query: Title.objects.filter(search_filter(query)) for query in expected}
    assert {
        query: [name for name, title in titles.items() if title in hits]
        for query, hits in found.items()
    } == expected
    with pytest.raises(QueryError, match="not an amount"):
        compile_query("price>teuer")
