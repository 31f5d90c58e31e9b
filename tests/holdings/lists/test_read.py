import gzip
import io

import openpyxl
import pytest

from holdings.lists.read import read_list
from jobs.errors import Problem
from tests.factories import make_isbn, make_marcxml

ISBN, OTHER = make_isbn(1), make_isbn(2)


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "file").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_list(tmp_path / "file", "liste")

    return read


def numbers(listing):
    return [entry.description.numbers for entry in listing.entries]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ["\t", ";", ","])
def test_encodings_and_separators_make_no_difference(read, encoding, separator):
    text = f"Bestellungen\r\n\r\nTitel|ISBN-13|Jahr\r\nÜber Märkte|{ISBN}|2026\r\nZwei|{OTHER}|\r\n"
    listing = read(text.replace("|", separator).encode(encoding))
    assert numbers(listing) == [[f"isbn:{ISBN}"], [f"isbn:{OTHER}"]]
    assert listing.entries[0].description.title == "Über Märkte"


def test_kbart_gives_the_online_edition(read):
    book, journal = read(
        "publication_title\tprint_identifier\tonline_identifier\ttitle_url\tmonograph_edition\n"
        f"Buch\t{OTHER}\t{ISBN}\thttps://doi.org/10.1000/ABC\t2\n"
        "Zeitschrift\t0067-4664\t\tjavascript:alert(1)\t\n"
    ).entries
    assert set(book.description.numbers) == {f"isbn:{ISBN}", "doi:10.1000/abc"}
    assert (book.description.linked, book.description.form) == ([f"isbn:{OTHER}"], "online")
    assert (journal.description.numbers, journal.description.linked) == ([], ["issn:0067-4664"])
    assert journal.description.serial and not journal.url


def test_a_workbook_keeps_isbns_that_are_numbers(read):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["ISBN"], [int(ISBN)], [781793106]):
        workbook.active.append(row)
    workbook.save(data)
    assert numbers(read(data.getvalue())) == [[f"isbn:{ISBN}"], ["isbn:9780781793100"]]


def test_a_plain_list_needs_no_heading(read):
    listing = read(f"ISBN 3-409-31145-9\n{ISBN} {OTHER}\n9783000000001\n")
    assert numbers(listing) == [["isbn:9783409311458"], [f"isbn:{ISBN}", f"isbn:{OTHER}"]]
    assert listing.warnings == ["Row 3: “9783000000001” is not a valid ISBN, ISSN or DOI."]


def test_a_marc_export_is_read_also_when_packed(read):
    marc = make_marcxml(f"020 __ $a {ISBN}", without=["001", "003"])
    assert numbers(read(marc)) == numbers(read(gzip.compress(marc))) == [[f"isbn:{ISBN}"]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (f"ISBN\n{ISBN}\n9,78311E+12\n", "Row 3: a spreadsheet has rounded an ISBN to 9,78311E"),
        ("9,78311E+12\n9,78312E+12\n", "Row 1: a spreadsheet has rounded an ISBN to 9,78311E"),
        ("Titel,ISBN\nA,9.78311E+12\n", "Row 2: a spreadsheet has rounded"),
        ("Titel;ISBN\n", "The file lists no titles"),
        (b"%PDF-1.4\0", "neither text nor an XLSX"),
        ("Guten Tag\nwie geht es", "The file has no ISBN"),
        ("<html><body>Anmelden</body></html>", "not MARC"),
        (make_marcxml()[:-30], "liste cannot be read"),
    ],
)
def test_a_useless_file_gets_one_sentence(read, data, message):
    with pytest.raises(Problem, match=message):
        read(data)
