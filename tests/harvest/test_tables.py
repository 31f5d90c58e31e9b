import contextlib
import csv
import io
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.tables import TableError, read_table

TABLE = [["Ort", "Bezirk"], ["Fürth", "Mittelfranken"], ["Weßling", "Oberbayern"]]


def cells(data):
    return [row.cells for row in read_table(data)]


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "cp850",
        "mac_roman",
    ],
)
@pytest.mark.parametrize(("delimiter", "end"), [(";", "\r\n"), (",", "\n"), ("\t", "\r")])
def test_encoding_delimiter_and_line_end_make_no_difference(encoding, delimiter, end):
    assert cells(end.join(map(delimiter.join, TABLE)).encode(encoding)) == TABLE


def test_a_list_added_to_in_two_encodings_is_read_whole():
    assert cells("Fürth\n".encode() + "Weßling\n".encode("cp1252")) == [["Fürth"], ["Weßling"]]


def test_a_damaged_byte_is_marked_and_spoils_no_other_letter():
    assert cells("Fürth".encode() + b"\xff") == [["Fürth\ufffd"]]


def test_rows_keep_the_numbers_that_an_editor_shows():
    rows = read_table(b'sep=;\n\na;"two\nlines";;\n;;\n b ; c\n')
    assert rows == [(3, ["a", "two lines"]), (6, ["b", "c"])]


def test_commas_in_names_do_not_split_a_plain_list():
    assert cells(b"Beck, C.H.\nPiper\nHanser, Carl\n") == [
        ["Beck, C.H."],
        ["Piper"],
        ["Hanser, Carl"],
    ]


def test_typed_quotes_stay_in_the_text():
    assert cells(b'"Die Zeit" Verlag;a\nb;c') == [['"Die Zeit" Verlag', "a"], ["b", "c"]]


def test_an_open_quote_does_not_swallow_the_rest():
    with pytest.raises(TableError, match="Row 2: a quotation mark is not closed"):
        read_table(b'a;b\n"c;d\ne;f\n')


def test_a_workbook_gives_the_text_of_its_first_filled_sheet():
    data = workbook([], [[], [9783406123456, 4.0, 741.5, None, date(2026, 3, 11)]], [["other"]])
    assert read_table(data) == [(2, ["9783406123456", "4", "741.5", "", "2026-03-11"])]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor"),
        (b"PK\x03\x04 cut off", "not a readable XLSX"),
        (b"\xd0\xcf\x11\xe0 old Excel", "save it as XLSX"),
        ("Fürth".encode("utf-16")[:-1], "cut off"),
    ],
)
def test_other_files_are_refused_with_the_cause(data, cause):
    with pytest.raises(TableError, match=cause):
        read_table(data)


@given(st.binary(max_size=60) | st.text('ab;,"\t\n\r ä', max_size=30).map(str.encode))
def test_no_bytes_cause_another_error(data):
    with contextlib.suppress(TableError):
        assert all(row.cells[-1] for row in read_table(data))


WORD = st.from_regex(r'[a-zä][a-zä;,"]{0,6}', fullmatch=True)


@given(st.lists(st.tuples(WORD, WORD).map(list), min_size=1), st.sampled_from(";,\t"))
def test_what_a_csv_writer_writes_comes_back(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(rows)
    assert cells(text.getvalue().encode()) == rows
