import csv
import io
import json
import re
import unicodedata
from contextlib import suppress

import openpyxl
import pymarc
import pytest
import rispy
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st

from acquisition.concordances.models import Concordance
from acquisition.dispatch.exports import FORMATS, download, escape, export
from acquisition.dispatch.models import OrderField
from acquisition.display import FIELDS
from harvest.marc.text import clean
from harvest.models import StoredRecord, Title
from harvest.readers import BadInput, Item, read_file
from tests.acquisition.dispatch.support import bought, claim
from tests.factories import make_title

pytestmark = pytest.mark.django_db


def exported(format):
    return b"".join(export(Title.objects.order_by("pk"), format))


def read_csv():
    text = io.StringIO(exported("csv").decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter=";"))


def read_sheet(**options):
    return openpyxl.load_workbook(io.BytesIO(exported("xlsx")), **options).active


def read_ris():
    return rispy.loads(exported("ris").decode())


def read_marc(format):
    data = io.BytesIO(exported(format))
    if format == "marcxml":
        return pymarc.parse_xml_to_array(data, strict=True)
    return list(pymarc.MARCReader(data))


def rtf_text(rtf):
    def character(found):
        return found[1] or chr(int(found[2], 16) if found[2] else int(found[3]) % 0x10000)

    text = re.sub(r"\\([\\{}])|\\'(..)|\\u(-?\d+)\?", character, rtf)
    return text.encode("utf-16", "surrogatepass").decode("utf-16")


@pytest.mark.parametrize("format", FORMATS)
def test_any_list_can_be_downloaded(format):
    empty = download(Title.objects.none(), format, "leer")
    make_title()
    response = download(Title.objects.only("title").order_by("-pk")[:5], format, "Käufe")

    assert len(response.getvalue()) > len(empty.getvalue())
    assert response["Content-Disposition"].endswith(f"K%C3%A4ufe.{FORMATS[format].extension}")


def test_more_titles_need_no_more_queries(django_assert_max_num_queries):
    for _ in range(20):
        bought()
    for format in FORMATS:
        with django_assert_max_num_queries(14):
            exported(format)


def test_spreadsheets_keep_isbns_and_formulas_as_text():
    bought("245 10 $a =1+1", "020 __ $a 9783161484100", remark="\t@SUM(A1)\x0b")

    (row,) = read_csv()
    cells = {label.value: cell for label, cell in zip(*read_sheet().rows, strict=True)}

    assert (row["Title"], row["Remarks"], row["ISBN"]) == (
        "'=1+1",
        "'@SUM(A1)",
        "978-3-16-148410-0",
    )
    assert list(cells) == list(row)
    assert (cells["Title"].value, cells["ISBN"].value) == ("=1+1", "9783161484100")
    assert {cells[name].data_type for name in ("Title", "Remarks", "ISBN")} == {"s"}


@given(st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from("\\{}ü😀")))
def test_text_never_becomes_an_rtf_command(text):
    escaped = escape.rtf(text)
    assert escaped.isascii()
    assert not re.search(r"[\\{}]", re.sub(r"\\[\\{}]|\\'..|\\u-?\d+\?", "", escaped))
    assert rtf_text(escaped) == text


def test_ris_has_the_tags_that_zotero_reads():
    lines = ("490 1_ $a Kleine Reihe $v 7", "700 1_ $a Rand, Rita $4 edt", "020 __ $a 316148410X")
    bought(*lines, remark="eins\r\nER  - \u2028TY  - JOUR")

    data = exported("ris").decode()

    assert data.startswith("TY  - EBOOK\r\n")
    assert [line[:2] for line in data.splitlines() if line[:2] in ("TY", "ER")] == ["TY", "ER"]
    for line in ("AU  - Muster, Erika", "A3  - Rand, Rita", "T2  - Kleine Reihe", "M1  - 7"):
        assert f"\r\n{line}\r\n" in data
    assert "Remarks: eins ER - TY - JOUR" in read_ris()[0]["notes"]


def test_ris_types_follow_the_media_type():
    expected = {"article": "JOUR", "journal": "SER", "website": "ELEC", "sheet_music": "MUSIC"}
    expected |= {"audiobook": "SOUND", "video": "VIDEO", "map": "MAP", "monograph": "BOOK"}
    for media_type in expected:
        make_title(media_type=media_type, online=False)
    make_title("502 __ $b Dissertation")

    assert [entry["type_of_reference"] for entry in read_ris()] == [*expected.values(), "THES"]


@pytest.mark.parametrize("format", ["marcxml", "iso2709"])
def test_marc_is_the_original_plus_the_translated_decision(format):
    codes = Concordance.objects.create(key="codes", name="Codes")
    codes.entries.create(value="eilt", targets=["RUSH"])
    field = OrderField.objects.create(name="Alma", tag="952")
    field.subfields.create(code="f", content="subject_number", concordance=codes)
    field.subfields.create(code="n", content="remarks", concordance=codes)
    field.subfields.create(code="q", content="fixed", text="1")
    original = unicodedata.normalize("NFD", "\x98Die\x9c Märkte")
    decision = {"subject_number": "12", "stock_remarks": ["eilt"], "remark": "eilt\x1e\x1fnicht"}
    case = bought(f"245 10 $a {original}", **decision)
    case.team.order_field = field
    case.team.save()
    claim()

    first, second = read_marc(format)

    assert first["245"]["a"] == original
    assert first["952"].subfields == [("f", "12"), ("n", "RUSH"), ("n", "eilt nicht"), ("q", "1")]
    assert (second["980"]["w"], second["980"]["r"]) == ("deposit", "Oberbayern")


def test_a_record_too_long_for_iso_2709_is_shortened_and_says_so():
    bought(*[f"520 __ $a {'ö' * 6000}"] * 12)
    make_title()

    long, short = read_marc("iso2709")

    assert "shortened" in long["500"]["a"]
    assert (long["245"]["a"], long["980"]["a"]) == ("Märkte im Wandel", "bought")
    assert not short.get("500")
    assert len(read_marc("marcxml")[0].get_fields("520")) == 12


def test_independent_readers_read_the_whole_corpus_back(corpus):
    call_command("import_records", *files_with_titles(corpus))
    titles = list(Title.objects.order_by("pk"))
    expected = [(title.record_id, title.title) for title in titles]
    assert len(titles) > 6000

    rows = list(read_sheet(read_only=True).values)[1:]
    assert [(row[0], row[1] or "") for row in rows] == expected
    assert [
        (r["Record number"], re.sub("^'(?=[-+=@])", "", r["Title"])) for r in read_csv()
    ] == expected
    assert [
        (line["id"], line["title"]) for line in map(json.loads, exported("jsonl").splitlines())
    ] == expected
    full = [(title.record_id, FIELDS["title"].text(title)) for title in titles]
    assert [(entry["id"], entry.get("title", "")) for entry in read_ris()] == full
    originals = [subfields_of(stored.parse()) for stored in StoredRecord.objects.order_by("pk")]
    for format in ("marcxml", "iso2709"):
        assert [subfields_read(record) for record in read_marc(format)] == originals


def files_with_titles(corpus):
    for name in ("marcxml", "sru", "sru-dumps", "iso2709"):
        for path in sorted((corpus / "dnb" / name).iterdir()):
            with suppress(BadInput):
                if any(
                    isinstance(i, Item) and i.record and i.record.is_title for i in read_file(path)
                ):
                    yield path


def subfields_of(record):
    values = [(field.tag, *subfield) for field in record.fields for subfield in field.subfields]
    return record.control("001"), values


def subfields_read(record):
    values = [(f.tag, code, clean(value)) for f in record.fields for code, value in f.subfields]
    return record["001"].data, [value for value in values if value[0] != "980"]
