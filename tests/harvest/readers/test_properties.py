from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from harvest.marc.record import Field, Record
from harvest.marc.text import clean
from harvest.marc.xml import parse_xml, record_from_element
from harvest.readers import BadInput, Unreadable, read_file
from harvest.readers.envelope import Envelope
from harvest.readers.shortcut import Unusual, read_regular
from harvest.readers.xml import read_xml
from tests.factories import make_marcxml, make_record
from tests.harvest.forms import NAMESPACE, aleph, collection, iso2709, marcxml

# "$" would be ambiguous in Aleph sequential. "Ã" and "Ì" begin UTF-8 that was encoded twice.
LETTERS = st.characters(exclude_categories=["Cs", "Cn"], exclude_characters="$ÃÌ")
PIECES = st.sampled_from(["<record>", "</record>", "&amp;", '"', "\\", "]]>", "u\u0308"])
VALUES = st.lists(LETTERS | PIECES, max_size=8).map("".join).map(clean)
FIELDS = st.builds(
    Field,
    st.integers(10, 999).map("{:03}".format),
    st.text(" 019", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("az09"), VALUES), min_size=1, max_size=3),
)
RECORDS = st.builds(
    Record,
    st.just("00000nam a2200000 c 4500"),
    st.just([("001", "1X"), ("008", "26  s ")]),
    st.lists(FIELDS, min_size=1, max_size=4),
)
WRITERS = [marcxml, iso2709, aleph]
SAMPLES = [make_record("001 1"), make_record("001 2")]


def texts(items):
    return [item.record.as_text() for item in items]


@pytest.mark.parametrize("write", WRITERS)
@given(records=st.lists(RECORDS, min_size=1, max_size=3))
def test_what_is_written_is_read_back(read, write, records):
    assert texts(read(write(*records))) == [record.as_text() for record in records]


@given(RECORDS)
def test_the_text_form_keeps_every_field(record):
    again = Record.from_text(record.as_text())
    assert (again.controls, again.fields) == (record.controls, record.fields)


@given(st.lists(RECORDS, min_size=1, max_size=3), st.integers(1, 200))
def test_it_does_not_matter_where_chunks_end(records, size):
    data = marcxml(*records)
    chunks = (data[start : start + size] for start in range(0, len(data), size))
    assert texts(read_xml(chunks, Envelope())) == [record.as_text() for record in records]


@pytest.mark.parametrize("write", [marcxml, iso2709])
@given(cut=st.integers(1, len(iso2709(*SAMPLES)) // 2 - 1))
def test_a_file_that_is_cut_off_is_noticed(read, write, cut):
    with pytest.raises(BadInput):
        read(write(*SAMPLES)[:-cut])


@pytest.mark.parametrize("write", WRITERS)
@given(position=st.integers(0, 2500), junk=st.binary(max_size=4), lost=st.integers(0, 30))
def test_damage_gives_a_reason_and_spares_one_of_two_records(read, write, position, junk, lost):
    data = write(*SAMPLES)
    position %= len(data) // 3
    readable = []
    try:
        items = read(data[:position] + junk + data[position + lost :])
    except BadInput:
        return
    for item in items:
        with suppress(Unreadable):
            readable.append(item.record.as_text())
    assert SAMPLES[1].as_text() in readable


@settings(max_examples=400)
@given(
    st.integers(0, 1500),
    st.integers(0, 12),
    st.sampled_from(["", "<", "&", "&#228;", "&lt;", "  ", "\n", "\xa0", '"', "</subfield>", "ö"]),
)
def test_the_shortcut_agrees_with_the_parser_or_declines(position, lost, inserted):
    xml = make_marcxml("001 1").replace(b" " + NAMESPACE, b"").decode()
    xml = xml[:position] + inserted + xml[position + lost :]
    with suppress(Unusual):
        assert read_regular(xml).as_text() == record_from_element(parse_xml(xml.encode())).as_text()


def test_the_shortcut_takes_an_ordinary_record(read, monkeypatch):
    monkeypatch.delattr("harvest.readers.marcxml.parse_xml")
    assert texts(read(collection(make_marcxml("001 1")))) == [SAMPLES[0].as_text()]


def test_real_records_are_read_as_a_plain_parser_reads_them(dnb_xml_files):
    for path in dnb_xml_files:
        elements = [leader.getparent() for leader in etree.parse(path).iter("{*}leader")]
        assert texts(read_file(path)) == [record_from_element(e).as_text() for e in elements]
