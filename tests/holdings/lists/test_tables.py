from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.tables.choices import Choices
from harvest.tables.report import Report
from holdings.lists.access import limit_on
from holdings.lists.cells import doi_in
from holdings.lists.read import read_entries, read_list
from holdings.matching.description import Description
from jobs.errors import Problem
from tests.factories import make_isbn, make_marcxml
from tests.harvest.test_sheets import zipped
from tests.harvest.test_tables import workbook

SAMPLES = Path(__file__).parent / "samples"
SIZE, ISBN, OTHER = "9783406704116", make_isbn(1), make_isbn(2)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("lists") / "file"

    def read(data, **choices):
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        report = Report(Choices(**choices))
        return list(read_entries(path, "liste", report)), report

    return read


def said(entries):
    pairs = ((entry.description.full_title, entry.description.numbers) for entry in entries)
    return [(title, *(n.partition(":")[2] for n in numbers)) for title, numbers in pairs]


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("alma-analytics.csv", [("Größe : eine Geschichte", SIZE), ("Ortschronik Dachau",)]),
        ("calc.ods", [("", SIZE)]),
        ("excel97.xls", [("Größe", SIZE)]),
        ("isbn-elektronisch.csv", [("Größe", "9783476053145")]),
        ("kbart-ctrl.tsv", [("Syntax I", "9783476048721")]),
        (
            "kbart-doi-in-url.tsv",
            [
                ("Schleusen und Kanäle", "10.99999/probe331"),
                ("Die Flößerei : Technik und Alltag", "10.99999/probe332", "9783999003320"),
            ],
        ),
        (
            "kbart-open-quote.tsv",
            [
                ('"Aber Tote weinen nicht', "9783662615461"),
                ("Syntax", "9783476048721"),
                ("Pop und Tod", "9783662617113"),
                ('Das "gute" Leben', "9783476049803"),
            ],
        ),
        (
            "kbart-open-quote2.tsv",
            [('"Aber Tote weinen nicht“', "9783662615461"), ("Syntax", "9783476048721")],
        ),
        ("kbart.zip", [("Syntax", "9783476048721")]),
        ("ppn-rounded.csv", [("Größe", SIZE)]),
        ("primo.csv", [("Größe", SIZE)]),
        ("sheets.xlsx", [("Größe", SIZE), ("Straße", "9783570133651"), ("Stadt", "9783110215571")]),
        ("title-nr.csv", [("Geschichte für Anfänger", "9783110215571")]),
        ("xfd1000.xlsx", [("Größe", SIZE)]),
    ],
)
def test_an_everyday_file_gives_its_titles(name, titles):
    listing = read_list(SAMPLES / name, name)
    assert (said(listing.entries), listing.warnings) == (titles, [])


@pytest.mark.parametrize(
    ("name", "kind"),
    [("marc.json", "MARC JSON"), ("mnemonic.mrk", "MARC mnemonic"), ("winibw.pica3.txt", "PICA3")],
)
def test_a_file_of_another_kind_is_refused_by_name(read, name, kind):
    text = (SAMPLES / name).read_text(errors="replace")
    for data in (text, text.encode("utf-16"), zipped({name: text})):
        with pytest.raises(Problem, match=kind):
            read(data)


@pytest.mark.parametrize(
    "headings",
    [
        "ISBN (gedruckt);ISBN (elektronisch)",
        "ISBN Print;ISBN E-Book",
        "PrintISBN;OnlineISBN",
        "ISBN der Druckausgabe;eISBN",
        "Print;E-Book",
    ],
)
def test_the_printed_edition_is_only_linked(read, headings):
    [entry], _report = read(f"Titel;{headings}\nGröße;{OTHER};{ISBN}")
    about = entry.description
    assert (about.form, about.numbers, about.linked) == (
        "online",
        [f"isbn:{ISBN}"],
        [f"isbn:{OTHER}"],
    )


@pytest.mark.parametrize(
    "text",
    [
        f"Titel;Bestellnummer\nGröße;{SIZE}",
        "Titel;Kennung\nGröße;3-406-70411-5",
        "Titel;ISBN\nGröße;978\u20133\u2013406\u201370411\u20136",
        f"PPN;Titel;Nummer\n1667341235;Größe;{SIZE}",
        f"Titel;ISBN;Bemerkung\nGröße;{SIZE};ersetzt {OTHER}",
        f"Titel;ISBN;ISBN Vorauflage\nGröße;{SIZE};{OTHER}",
        f"Titel (Reihe);Titel (vollständig);ISBN\nWissen;Größe /;{SIZE}",
        f"Titel,ISBN\n<i>Gr&ouml;ße</i>,{SIZE}",
        f"Titel;ISBN;Preis\nGröße;{SIZE};12,50\nSumme;;12,50",
        f"Titel;ISBN\nGröße;{SIZE}\nTitel;ISBN\nGesamt: 1 Titel",
        f"Bestellungen\nStand: Mai\nAbteilung 3\nTitel;ISBN\nGröße;{SIZE}",
        workbook([["Hinweise zur Liste"]], [["Titel", "ISBN"], ["Größe", int(SIZE)]]),
        zipped({"about.html": "<html/>", "list.csv": f"Titel;ISBN\nGröße;{SIZE}"}),
    ],
    ids=lambda text: text[:30] if isinstance(text, str) else "packed",
)
def test_columns_are_known_by_what_they_hold(read, text):
    assert said(read(text)[0]) == [("Größe", SIZE)]


def test_a_note_among_bare_numbers_is_no_header(read):
    entries, report = read(f"{ISBN}\nISBN fehlt\n{OTHER}")
    assert (said(entries), report.warned) == ([("", ISBN), ("", OTHER)], 1)


def test_a_marc_record_is_counted_like_a_row(read):
    entries, report = read(zipped({"a.xml": make_marcxml(), "readme.txt": "Guten Tag"}))
    assert (len(entries), report.read) == (1, 1)
    assert report.warnings == ["“readme.txt” is not MARC and is not read."]


def test_a_person_can_choose_sheet_and_columns(read):
    data = workbook([["ISBN"], [OTHER]], [["Werk", "ISBN", "ISBN alt"], ["Größe", SIZE, ISBN]])
    entries, report = read(data, sheet="2", columns={"werk": "title", "Sheet1!3": "none"})
    assert (said(entries), report.read, report.skipped) == ([("Größe", SIZE)], 1, 3)


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"sheet": "Mai"}, "no sheet “Mai”; there are Sheet"),
        ({"columns": {"7": "title"}}, "no column “7”"),
        ({"columns": {"1": "titel"}}, "cannot mean “titel”; choose among number"),
    ],
)
def test_a_mistaken_choice_is_named(read, choices, cause):
    with pytest.raises(Problem, match=cause):
        read(workbook([["ISBN"], [ISBN]]), **choices)


@pytest.mark.parametrize(
    ("address", "doi"),
    [
        ("https://a.example/doi/book/10.1002/978352?af=R#toc", "10.1002/978352"),
        (
            "https://a.example/content/pdf/10.1007%2F978-3-476-04872-1.pdf",
            "10.1007/978-3-476-04872-1",
        ),
        (f"https://a.example/10.5771/{SIZE}/100-jahre-recht", f"10.5771/{SIZE}"),
        (
            "https://a.example/view/10.1093/oso/97801.001.0001/oso-97801",
            "10.1093/oso/97801.001.0001",
        ),
        ("https://a.example/open?doi=10.3139/ABC&lang=de", "10.3139/abc"),
        ("https://doi.org/10.1000/a/full", "10.1000/a/full"),
    ],
)
def test_the_doi_is_taken_out_of_an_address(address, doi):
    assert doi_in(address) == [f"doi:{doi}"]


def test_kbart_names_the_volume_and_a_serials_coverage(read):
    (book, serial), _report = read(
        "publication_title\tonline_identifier\tmonograph_volume\tdate_last_issue_online\n"
        f"Werke\t{ISBN}\t2\t2020\nArchiv\t0067-4664\t\t2020-12-01"
    )
    assert (book.description.part_number, book.terms) == ("2", {})
    assert serial.terms == {"last_issue": "2020-12-01"}


@pytest.mark.parametrize(
    ("terms", "limit"),
    [
        ({"access_end": "2026-05-31"}, "access ended on 2026-05-31"),
        ({"access_end": "31.5.2026"}, "access ended on 31.5.2026"),
        ({"access_end": "2025"}, "access ended on 2025"),
        ({"access_end": "44927"}, "access ended on 44927"),
        ({"access_end": "2026"}, ""),
        ({"access_end": "2026-06-01", "status": "bestellt"}, ""),
        ({"access_start": "2027-01"}, "access begins on 2027-01"),
        ({"status": "Retired"}, "status “Retired”"),
        ({"depth": "selected articles"}, "selected articles only"),
        ({"first_issue": "1997", "last_issue": "2020-12"}, "issues up to 2020 only"),
        ({"first_issue": "1997", "embargo": "R10Y"}, ""),
        ({"first_issue": "2027"}, "issues from 2027 only"),
        ({"embargo": "P1Y"}, "the newest issues are under an embargo"),
    ],
)
def test_limits_on_access_are_judged_on_the_day_of_the_check(terms, limit):
    assert limit_on(terms, Description(serial=True), date(2026, 6, 1)) == limit


CELL = st.sampled_from(["", "Größe", '"Zitat', '7" Single', "Summe", "12", "9783000000001"])
ROW = st.tuples(CELL, CELL | st.integers(1, 999).map(make_isbn), CELL)


@given(st.lists(ROW), st.sampled_from(["Titel ISBN x", "publication_title online_identifier", ""]))
def test_no_row_disappears_uncounted(read, rows, header):
    rows = [header.split(), ("Buch", SIZE, "a\x02"), *rows]
    entries, report = read("\n".join(map("\t".join, rows)))
    assert report.rows == sum(map(any, rows))
    assert len(report.skips) + len(report.warnings) == report.rows - report.read
    found = {number for entry in entries for number in entry.description.numbers}
    assert found >= {
        f"isbn:{r[1]}" for r in rows[1:] if r[1][:3] == "978" and r[1][4:] != "000000001"
    }


@given(
    st.lists(st.lists(ROW.map(lambda row: [c.strip("\x02") for c in row]), max_size=4), max_size=2)
)
def test_no_sheet_disappears_uncounted(read, sheets):
    _entries, report = read(workbook([[SIZE]], *sheets))
    assert report.rows == 1 + sum(any(row) for rows in sheets for row in rows)
