import csv
import gzip
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.tables import TableError, limits, read_table
from harvest.tables.encoding import TextFile, decode
from harvest.tables.sheets import open_sheets
from tests.harvest.test_tables import cells, workbook

ODF = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="{ODF}:{n}:1.0"' for n in ("office", "table", "text", "style"))
    style = (
        '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
    )
    hidden = f'<table:table table:style-name="h"><table:table-row>{cell("x")}</table:table-row>'
    tables = f"{hidden}</table:table><table:table>{rows}</table:table>"
    return zipped({"content.xml": f"<office:body {spaces}>{style}{tables}</office:body>"})


def cell(text, attributes=""):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def sheets(data, **options):
    found = open_sheets(io.BytesIO(data), **options)
    return {sheet.name: [row.cells for row in sheet.rows] for sheet in found}


def test_every_file_of_an_archive_and_every_sheet_is_read():
    files = {"a.csv.gz": gzip.compress(b"a;b"), "b.xlsx": workbook([["c"]], [["d"]])}
    assert sheets(zipped(files | {"__MACOSX/._a": b"\0" * 9, "licence.pdf": b"%PDF"})) == {
        "a.csv.gz": [["a", "b"]],
        "b.xlsx/Sheet": [["c"]],
        "b.xlsx/Sheet1": [["d"]],
        "licence.pdf": [],
    }


def test_an_ods_sheet_gives_values_and_does_not_unfold_empty_cells():
    gap = '<table:table-cell table:number-columns-repeated="{}"/>'.format
    number = cell("9,78E+12", 'office:value="9783406704116"')
    empty = f'<table:table-row table:number-rows-repeated="900000">{gap(16000)}</table:table-row>'
    row = f"<table:table-row>{gap(2)}{number}{cell('a<text:s/>b')}{gap(16000)}</table:table-row>"
    assert read_table(ods(empty + row + empty)) == [(900001, ["", "", "9783406704116", "a b"])]


def far_apart(*places):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for place in places:
        book.active[place] = "x"
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: far_apart("A1", "XFD9"), "Row 9 has more than 500 columns"),
        (lambda: far_apart("A1000000", "CZ1"), "more than 15000000 cells"),
        (lambda: b"a;" * 600, "Row 1 has more than 500 columns"),
        (lambda: b"a" * 3_000_000, "a line of more than 1 MB"),
        (lambda: gzip.compress(b"a;b\n" * 99)[:-9], "damaged or cut off"),
        (lambda: gzip.compress(gzip.compress(zipped({"a": zipped({"b": b"c"})}))), "too deeply"),
        (lambda: zipped({"[Content_Types].xml": b"<a/>"}), "not a readable XLSX"),
        (
            lambda: ods(
                f'<table:table-row table:number-rows-repeated="9999999">{cell("x")}'
                "</table:table-row>"
            ),
            "more than 2000000 rows",
        ),
    ],
)
def test_a_limit_or_damage_is_named(data, cause):
    with pytest.raises(TableError, match=cause):
        read_table(data())


def test_unpacking_stops_at_the_limit():
    with pytest.raises(TableError, match="larger than 1 MB"):
        sheets(gzip.compress(b"a\n" * 2**20), most_bytes=2**20)


def test_an_encoding_can_be_chosen():
    data = "Łódź;x".encode("cp1250")
    assert sheets(data, encoding="cp1250") == {"": [["Łódź", "x"]]}
    with pytest.raises(TableError, match="not encoded as utf-8"):
        sheets(data, encoding="utf-8")
    with pytest.raises(TableError, match="no encoding “hex”"):
        sheets(data, encoding="hex")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_lines_do_not_depend_on_where_a_block_ends(monkeypatch, encoding):
    lines = [f"Fürth{'x' * (n % 7)}" for n in range(200)]
    monkeypatch.setattr(limits, "LINE", 37)
    assert list(TextFile(io.BytesIO("\r\n".join(lines).encode(encoding)))) == lines


def test_a_stray_control_character_spoils_nothing():
    assert cells(b"a\x02b;c\0\nd;e") == [["ab", "c"], ["d", "e"]]
    assert decode(b"a\r\n") == "a\n"


def test_two_stray_quotes_do_not_join_rows():
    assert len(cells(b'a\tb\n"c\td\ne\tf\ng"\th')) == 4
    with pytest.raises(TableError, match="Row 2: a quotation mark is not closed"):
        cells(b'a;b\n"c;d\ne;f\ng";h')


TEXT = st.from_regex(r'"?[a-z][a-z" ]{0,4}', fullmatch=True)


@given(st.lists(st.tuples(TEXT, TEXT, TEXT), min_size=1))
def test_kbart_has_a_row_for_each_line(rows):
    lines = ["publication_title\ta\tb", *map("\t".join, rows)]
    assert [len(row) for row in cells("\n".join(lines).encode())] == [3] * len(lines)


@given(
    st.lists(st.from_regex(r"[a-z]\n?[a-z]", fullmatch=True), min_size=1), st.sampled_from(";\t")
)
def test_a_cell_may_have_several_lines(texts, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([["a", each, "b"] for each in texts])
    assert cells(text.getvalue().encode()) == [["a", t.replace("\n", " "), "b"] for t in texts]
