"""The mapping of made-up records, for forms that the real ones lack."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum import isbn

from harvest.marc.fields import map_record
from harvest.marc.numbers import isbn13
from harvest.marc.record import Field, Record
from tests.factories import make_record


def fixed(position, code):
    return "008 " + (" " * position + code).ljust(40, "|")


@pytest.mark.parametrize(
    ("kind", "lines", "media_type"),
    [
        ("am", [], "monograph"),
        ("aa", [], "article"),
        ("ab", [], "issue"),
        ("ai", [], "website"),
        ("ai", [fixed(21, "l")], "loose_leaf"),
        ("as", [fixed(21, "p")], "journal"),
        ("as", [fixed(21, "n")], "newspaper"),
        ("as", [fixed(21, "m")], "series"),
        ("as", [fixed(21, "p   y")], "yearbook"),
        ("cm", [], "sheet_music"),
        ("cs", [], "sheet_music"),
        ("im", [], "audiobook"),
        ("jm", [], "music_recording"),
        ("gm", [], "video"),
        ("em", [], "map"),
        ("om", [], "other"),
    ],
)
def test_media_type(kind, lines, media_type):
    record = make_record(f"LDR xxxxxn{kind} a22xxxxx c 4500", *lines)
    assert map_record(record).media_type == media_type


@pytest.mark.parametrize(
    ("lines", "name", "value"),
    [
        (["015 __ $a 13,A01,0042 $2 dnb", "925 r_ $a rb"], "series", ["A"]),
        (["082 04 $a 330.1 $2 23/ger", "084 __ $a K $a B $2 sdnb"], "subject_groups", ["K", "B"]),
        (["082 74 $a 330 $2 23kdnb"], "main_subject_group", ""),
        (["264 _4 $a Wien $c 2020", "260 __ $a Ulm : $b Donau"], "places", ["Ulm"]),
        (["264 _1 $a Ulm $c 2099"], "year", 2026),
        (["300 __ $a XII, 1.024 Seiten"], "pages", 1024),
        (["300 __ $a 181 gez. Bl."], "pages", 181),
        (["300 __ $a 2 Bände"], "pages", None),
        (["020 __ $a 3-16-148410-X (kart.)"], "isbns", ["9783161484100"]),
        (["020 __ $a 9783161484101"], "faults", ["isbn"]),
        (["022 __ $a 0317-8471 = Zeitschrift"], "issns", ["0317-8471"]),
        (["776 08 $i Druckausg. $z 9783161484100"], "print_isbns", ["9783161484100"]),
        (["776 08 $i Print version: $z 9783161484100"], "parallel_print", True),
        (["776 08 $i Nachdruck von $z 9783161484100"], "parallel_print", False),
        (["500 __ $a Lizenzpflichtig"], "access", "paid"),
        (["506 0_ $a Open Access"], "access", "free"),
        (["506 0_ $a Open Access", "500 __ $a Lizenzpflichtig"], "faults", ["access"]),
        (["856 42 $q application/pdf $u https://verlag.example/inhalt"], "file_formats", []),
        (["856 4_ $x Verlag", "653 __ $a (Produktform (spezifisch))PDF"], "file_formats", ["pdf"]),
        (["245 00 $a \x98Die\x9c Bru\u0308cke /"], "title", "Die Brücke"),
    ],
)
def test_field(lines, name, value):
    assert getattr(map_record(make_record(*lines)), name) == value


def test_a_jurisdiction_keeps_its_qualifier():
    (body,) = map_record(make_record("110 1_ $a Münster $g Westf $b Stadtarchiv")).bodies
    assert (body["name"], body["jurisdiction"]) == ("Münster. Stadtarchiv", "Münster (Westf)")


@given(st.integers(978 * 10**10, 980 * 10**10).map(str))
def test_the_isbn_check_agrees_with_stdnum(digits):
    assert bool(isbn13(digits)) == isbn.is_valid(digits)


TAGS = ["015", "020", "022", "024", "110", "245", "264", "300", "506", "653", "773", "776", "856"]
SUBFIELDS = st.lists(st.tuples(st.sampled_from("abcgz02"), st.text("09,OXS. ä(", max_size=15)))


@given(
    st.text("amsz 0", max_size=24),
    st.lists(st.tuples(st.sampled_from(["005", "007", "008"]), st.text("0129 ", max_size=20))),
    st.lists(st.builds(Field, st.sampled_from(TAGS), st.sampled_from(["  ", "12"]), SUBFIELDS)),
)
def test_any_record_can_be_mapped(leader, controls, fields):
    assert map_record(Record(leader, [("001", "7"), *controls], fields)).record_id == "7"
