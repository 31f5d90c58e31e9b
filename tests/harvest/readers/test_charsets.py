"""Text arrives as it was meant, or the record says that it was mended."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.marc.numbers import isbn13, ismns, issn_of
from harvest.readers import BadInput, Unreadable
from tests.factories import make_record
from tests.harvest.forms import iso2709, marcxml

ACCENTS = {"\u0308": b"\xe8", "\u0301": b"\xe2", "\u0300": b"\xe1", "\u0327": b"\xf0"}
WORDS = ["Würzburg", "Brücken", "Größe", "Änderung", "für", "Café", "Straße", "Länder", "Bäume"]
TITLES = st.lists(st.sampled_from(WORDS), min_size=1, max_size=3).map(" ".join)


def marc8(text):
    letters = [unicodedata.normalize("NFD", letter)[::-1] for letter in text]
    codes = ACCENTS | {"ß": b"\xc7"}
    return b"".join(codes.get(part) or part.encode() for part in "".join(letters))


def binary(title, *, says_marc8=False):
    data = iso2709(make_record(f"245 10 $a {'~' * len(title)}", without=["100", "264"]))
    data = data.replace(b"~" * len(title), title)
    return data.replace(b" a22", b"  22") if says_marc8 else data


@pytest.mark.parametrize("says_marc8", [False, True])
@pytest.mark.parametrize("encoding", ["utf-8", "marc-8", "latin-1"])
@given(title=TITLES)
def test_the_bytes_decide_and_a_wrong_label_is_a_fault(read, encoding, says_marc8, title):
    raw = marc8(title) if encoding == "marc-8" else title.encode(encoding)
    (item,) = read(binary(raw, says_marc8=says_marc8))
    assert item.record.values("245", "a") == [title]
    assert item.record.repaired == (encoding != ("marc-8" if says_marc8 else "utf-8"))


def test_marc_8_writes_other_letters_as_references(read):
    (item,) = read(binary(b"Br\xe8ucke f\xe8ur 5 &#x20AC;", says_marc8=True))
    assert item.record.values("245", "a") == ["Brücke für 5 €"]


def test_a_leader_need_not_be_ascii(read):
    (item,) = read(binary("Brücke".encode()).replace(b" c 4500", b"\xa0c 4500"))
    assert item.record.values("245", "a") == ["Brücke"]


@pytest.mark.parametrize("dash", "\u2010\u2011\u2012\u2013\u2014\u2212\u00ad\uff0d")
def test_any_dash_may_stand_in_a_number(dash):
    assert isbn13("978-3-16-148410-0".replace("-", dash)) == "9783161484100"
    assert issn_of(f"0317{dash}8471") == "0317-8471"
    assert ismns(["979-0-000-00001-8".replace("-", dash)]) == ["9790000000018"]


@pytest.mark.parametrize("write", [marcxml, iso2709])
@given(places=st.lists(st.integers(0, 10**6), max_size=4), byte=st.integers(0x80, 0xFF))
def test_with_bad_bytes_every_record_is_still_counted(read, write, places, byte):
    records = [make_record(f"001 {number}", "245 10 $a Größe") for number in range(4)]
    data = bytearray(write(*records))
    for place in places:
        if data[place % len(data)] < 0x80:  # Or one letter could just become another.
            data[place % len(data)] = byte
    try:
        items = read(bytes(data))
    except BadInput:
        return
    assert len(items) == len(records)
    for item, record in zip(items, records, strict=True):
        try:
            found = item.record
        except Unreadable:
            continue
        assert found.repaired or found.as_text() == record.as_text()
