import gzip
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.concordances.files.read import ListReader
from harvest.tables import TableError
from harvest.tables.choices import Choices
from harvest.tables.report import Report
from tests.acquisition.concordances.test_files import REGIONS
from tests.harvest.test_tables import workbook

SAMPLES = Path(__file__).parent / "samples"
READERS = {
    "places": ListReader("place", ["places", "Orte"], REGIONS),
    "publishers": ListReader("publisher", ["publishers", "Verlage"], REGIONS),
    "bodies": ListReader("body", ["official_bodies"], REGIONS),
    "prefixes": ListReader("isbn_prefix", ["isbn_prefixes"], REGIONS),
    "series": ListReader("text", ["standing_orders", "Reihen in Fortsetzung"], {}),
    "groups": ListReader("subject_group", ["Fächer"], {}),
}


def read(name, data, **choices):
    data = data.encode() if isinstance(data, str) else data
    return READERS[name].read(data, "list.csv", Report(Choices(**choices)))


def said(contents):
    return ", ".join(">".join([draft.value, *(draft.targets or [])]) for draft in contents.drafts)


@pytest.mark.parametrize(
    ("file", "name", "entries"),
    [
        ("ort-verlag.csv", "publishers", "Lahnufer Verlag>Oberbayern, Wißner>Schwaben"),
        ("plz-stadt.csv", "places", "München>Oberbayern, Augsburg>Schwaben"),
        ("reihe.csv", "series", "Historische Studien, Beck Wissen"),
        ("sheets.xlsx", "publishers", "Lahnufer>Oberbayern, Wißner>Schwaben"),
        ("verlag-isbn.csv", "prefixes", "978-3-406>Oberbayern, 978-3-89639>Schwaben"),
        ("verlag-ort.csv", "places", "München>Oberbayern, Augsburg>Schwaben"),
    ],
)
def test_an_everyday_file_gives_the_column_that_the_list_is_for(file, name, entries):
    data = (SAMPLES / file).read_bytes()
    assert said(read(name, data)) == said(read(name, gzip.compress(data))) == entries


@pytest.mark.parametrize(
    ("name", "text", "entries"),
    [
        ("places", "80331;München;Oberbayern", "München>Oberbayern"),
        ("places", "Oberbayern;München", "München>Oberbayern"),
        ("places", "Gemeinde;Name;Bezirk\n09162000;München;Oberbayern", "München>Oberbayern"),
        ("places", "Name;Sitz;Bezirk\nBeck;München;Oberbayern", "München>Oberbayern"),
        ("places", "Verlag;Ort (Hauptsitz)\nBeck;München", "München"),
        ("places", "Ort;Bezirk\nUlm;Schwaben\nSumme;1", "Ulm>Schwaben"),
        ("publishers", "Nr.;Haus;Gegend\n1;Beck;Oberbayern", "Beck>Oberbayern"),
        ("publishers", "#;Verlag\n1;Beck", "Beck"),
        ("publishers", "Ort;Name des Verlags\nMünchen;Beck", "Beck"),
        ("publishers", "Verlagsort;Verlagsname\nMünchen;Beck", "Beck"),
        ("publishers", "Ort;Name;Bemerkung\nMünchen;Beck;neu", "Beck"),
        ("publishers", "Verlag\nTotal 2000\nBeck\nGesamt: 2 Verlage", "Total 2000, Beck"),
        ("bodies", "Ort;Behördenname\nHof;Landesamt", "Landesamt"),
        ("prefixes", "Beck;978-3-406;Oberbayern", "978-3-406>Oberbayern"),
        ("prefixes", "Verlag;Kennzahl\nBeck;978-3-406", "978-3-406"),
        ("series", "Titel;Reihe;Verlag\nGröße;Wissen;Beck", "Wissen"),
        ("series", "Verlag;Titel\nBeck;Wissen", "Wissen"),
        ("series", "4711;Wissen", "Wissen"),
        ("groups", "Sachgruppe;Notation\nInformatik;4", "004"),
    ],
)
def test_columns_are_chosen_by_purpose_and_content(name, text, entries):
    assert said(read(name, text)) == entries


@pytest.mark.parametrize(
    "text", ["Beck;München;Oberbayern", "Haus;Platz;Bezirk\nBeck;München;Oberbayern"]
)
def test_where_two_readings_remain_a_person_decides(text):
    with pytest.raises(TableError, match=r"may be in column 1 \(“\w+”\) / 2 .* --column 1=value"):
        read("places", text)
    assert said(read("places", text, columns={"2": "value"})) == "München>Oberbayern"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("PLZ;Bezirk\n80331;Oberbayern", "Column 1 holds numbers"),
        ("Ort;Bezirk\n#NV;Oberbayern", "Row 2: The value is missing"),
        (b"Ort\nAm \xcc\xee\xf1\xea\xe2\xe0", "Row 2: .* has lost a letter"),
    ],
)
def test_what_is_no_name_is_not_stored(data, cause):
    with pytest.raises(TableError, match=cause):
        read("places", data)


def test_a_column_that_is_named_for_something_else_is_pointed_out():
    [warning] = read("places", "Verlag;Bezirk\nBeck;Oberbayern").report.warnings
    assert "taken from the column “Verlag”" in warning


def test_sheets_of_other_lists_are_left_out_with_a_remark():
    data = workbook(
        [["Bitte jährlich prüfen"]],
        [["Ort", "Bezirk"], ["Ulm", "Schwaben"]],
        [["Verlag", "Bezirk"], ["Beck", "Oberbayern"]],
        [["Piper", "Oberbayern"]],
    )
    contents = read("publishers", data)
    assert said(contents) == "Beck>Oberbayern, Piper>Oberbayern"
    assert [note.split()[1] for note in contents.report.warnings] == ["“Sheet”", "“Sheet1”"]
    assert contents.report.rows == 6
    assert said(read("publishers", data, sheet="sheet3")) == "Piper>Oberbayern"


LINES = ["Beck;Hessen", "Piper;", "", "# alt", "Summe;3", "Verlag;Bezirk", '"Am\nSee";Bayern', ";"]


@given(st.sampled_from(["", "Unsere Liste"]), st.lists(st.sampled_from(LINES)))
def test_no_row_disappears_uncounted(title, lines):
    lines = [title, "Verlag;Bezirk", *lines]
    contents = read("publishers", "\n".join(lines))
    assert contents.report.rows == sum(bool(line.strip(";")) for line in lines)
    entries = sum(line.startswith(("Beck", "Piper", '"')) for line in lines)
    assert contents.report.read == len(contents.drafts) == entries
