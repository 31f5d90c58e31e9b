import csv
import io
import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.concordances.drafts import Draft
from acquisition.concordances.files.read import ListReader
from acquisition.concordances.files.write import write_list
from harvest.marc.text import clean
from harvest.tables import TableError

REGIONS = {name.lower(): name for name in ("Oberbayern", "Schwaben", "Bayern", "Hessen")}
CLEAN = [("Müller, Söhne", ["Oberbayern"]), ("Lechufer", ["Schwaben", "Hessen"])]


def read(text, kind="publisher", name="list.csv", allowed=REGIONS | {"obb": "Oberbayern"}):
    return ListReader(kind, ["Häuser"], allowed).read(text.encode(), name).drafts


@pytest.mark.parametrize(
    "text",
    [
        "value;maps to\nMüller, Söhne;Oberbayern\nLechufer;Schwaben | Hessen",
        "Müller, Söhne;Oberbayern\nLechufer;Schwaben;Hessen",
        '"Müller, Söhne",obb\nLechufer,"schwaben, hessen"',
        "Partner;;\n;;\nOrt;Bezirk;\n\nMüller, Söhne;Oberbayern;\nLechufer;Schwaben/Hessen;",
        "Unsere Partner\n\nMüller, Söhne\tOberbayern\nLechufer\tSchwaben|Hessen",
        "Partner\nStand: 1.3.2026\nMüller, Söhne;Oberbayern\nLechufer;Schwaben|Hessen",
        "Häuser\nMüller, Söhne;Oberbayern\nLechufer;Schwaben|Hessen",
        "Region;Notiz;Name\nOberbayern;neu;Müller, Söhne\nSchwaben|Hessen;;Lechufer",
        "Verlag;Sitz im Bezirk\nMüller, Söhne;Oberbayern\nLechufer;Schwaben|Hessen",
        ";Müller, Söhne;Oberbayern\n;Lechufer;Schwaben|Hessen",
        "# a comment\nMüller, Söhne;Oberbayern\nLechufer;Schwaben|Hessen",
    ],
)
@pytest.mark.parametrize("name", ["list.csv", "list.txt"])
def test_a_table_reads_the_same_however_it_is_laid_out(text, name):
    if name == "list.txt" and text.startswith('"'):
        name = "list"  # In a TXT file only a header makes commas separate.
    assert [(draft.value, draft.targets) for draft in read(text, name=name)] == CLEAN


@pytest.mark.parametrize("name", ["list.txt", "list.csv"])
def test_a_plain_list_keeps_its_commas_and_states_no_targets(name):
    drafts = read("Verlage\nBeck, C.H.\n\nHanser, Carl\n", name=name)
    assert drafts == [Draft("Beck, C.H."), Draft("Hanser, Carl")]


@pytest.mark.parametrize("title", ["Unsere Häuser\n", "Verlagsliste 2026\n\n", "Neu\nVerlag\n", ""])
def test_a_title_above_a_plain_list_is_no_entry(title):
    assert len(read(f"{title}Verlag am Lech\n\nPiper\n\nHanser")) == 3


def test_a_first_row_that_may_be_a_title_is_not_guessed_at():
    with pytest.raises(TableError, match="Row 1 may be a title"):
        read("Partner im Süden\n\nPiper\nHanser")


def test_ignore_is_a_column_or_a_target():
    drafts = read("Wert;Ziel;Ignorieren\nA;ignorieren;\nB;;WAHR\nC;Hessen;nein")
    assert [draft.ignore for draft in drafts] == [True, True, False]


@pytest.mark.parametrize(
    ("kind", "cell", "value"),
    [
        ("subject_group", "4", "004"),
        ("subject_group", "0", "000"),
        ("subject_group", "20,0", "020"),
        ("subject_group", "741,5", "741.5"),
        ("subject_group", "k", "K"),
        ("isbn_prefix", "9783406", "9783406"),
        ("isbn_prefix", "9.783.406", "9783406"),
        ("isbn_prefix", "9783406,00", "9783406"),
        ("isbn_prefix", '="0387"', "0387"),
        ("isbn_prefix", "ISBN 978–3–406–", "978-3-406"),
    ],
)
def test_what_a_spreadsheet_did_to_a_number_is_undone(kind, cell, value):
    assert read(f"Wert;Ziel\n{cell};Hessen", kind)[0].value == value


@pytest.mark.parametrize(
    ("kind", "row", "cause"),
    [
        ("isbn_prefix", "9,78341E+12;Hessen;", "“9,78341E+12” is not an ISBN prefix"),
        ("isbn_prefix", "03. Nov;Hessen;", "“03. Nov” is not an ISBN prefix"),
        ("isbn_prefix", "2026-03-11;Hessen;", "“2026-03-11” is not an ISBN prefix"),
        ("isbn_prefix", "387;Hessen;", "The prefix “387” may have lost a zero"),
        ("subject_group", "Recht;Hessen;", "“Recht” is not a subject group"),
        ("place", "Ulm;Oberbayen;", "There is no region “Oberbayen”"),
        ("place", ";Hessen;", "The value is missing"),
        ("place", "---;Hessen;", "The value “---” has no letter"),
        ("body", "Amt;Hessen;Mai 01", "“Mai 01” is not a GND id"),
    ],
)
def test_a_cell_that_cannot_be_trusted_is_named_with_its_row(kind, row, cause):
    with pytest.raises(TableError, match=re.escape(f"Row 3: {cause}")):
        read(f"Wert;Ziel;GND-ID\n\n{row}", kind)


def test_a_marc_file_is_not_taken_for_a_list():
    with pytest.raises(TableError, match="not a list"):
        read('<?xml version="1.0"?>\n<collection/>')


def gv100(kind, key, name, mark=""):
    return f"{kind}20260101{key:12}{name:50}{'':50}{mark:98}\r\n"


def test_gv100ad_gives_each_municipality_its_district_or_state():
    text = "".join(
        [
            gv100(10, "06", "Hessen"),
            gv100(20, "064", "Reg.-Bez. Darmstadt"),
            gv100(60, "064990010001", "Grünbach am Main, Stadt", "63"),
            gv100(10, "09", "Bayern"),
            gv100(20, "091", "Oberbayern"),
            gv100(40, "09199", "Seekreis", "44"),
            gv100(60, "091990010001", "Seehausen a.Moos, M", "60"),
            gv100(60, "091994449444", "Großer Forst", "66"),
        ]
    )
    assert [(draft.value, draft.targets) for draft in read(text, "place", "GV100AD.txt")] == [
        ("Grünbach am Main", ["Hessen"]),
        ("Seehausen a.Moos", ["Oberbayern"]),
    ]
    with pytest.raises(TableError, match="Row 9 is not a GV100AD record"):
        read(text + "6020", "place")


RISKY = [Draft(text, [text]) for text in ("=1+1", "+a", "-a", "@a", "a,=1")]


@pytest.mark.parametrize("format", ["csv", "tsv", "txt"])
@pytest.mark.parametrize("delimiter", ";,\t")
def test_exported_text_starts_no_formula(format, delimiter):
    rows = csv.reader(io.StringIO(write_list(RISKY, format).decode()), delimiter=delimiter)
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]


def test_a_workbook_holds_text_only():
    sheet = openpyxl.load_workbook(io.BytesIO(write_list(RISKY, "xlsx"))).active
    assert {cell.data_type for cell in sheet["A"] + sheet["B"]} == {"s"}
    assert sheet["A2"].value == "=1+1"


TEXT = st.from_regex(r"""[=+'"#,@ ]{0,3}[qü][q1'",=\- ]{0,5}""", fullmatch=True).map(clean)
DRAFTS = st.builds(Draft, TEXT, st.lists(TEXT, max_size=2, unique=True), st.booleans())


@given(st.lists(DRAFTS, max_size=4), st.sampled_from(["csv", "tsv", "xlsx"]))
def test_what_is_written_is_read_again_unchanged(drafts, format):
    reader = ListReader("text", [], {})
    assert reader.read(write_list(drafts, format), "any").drafts == drafts
