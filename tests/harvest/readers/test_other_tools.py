"""MARCXML as other tools write it takes the fast way, and says the same."""

import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.marc.xml import parse_xml, record_from_element
from harvest.readers.marcxml import parse_record
from harvest.readers.shortcut import Unusual, read_regular
from tests.factories import make_marcxml
from tests.harvest.forms import NAMESPACE

XML = make_marcxml("001 1", "245 10 $a \x98Die\x9c Bru\u0308cke & der Bär").decode()
FORMS = {
    "attributes": XML.replace("<record", '<record type="Bibliographic" id="r1"'),
    "order": re.sub(r'(tag="...") (ind1="." ind2=".")', r"\2\n  \1", XML),
    "decimal": XML.encode("ascii", "xmlcharrefreplace").decode(),
    "hexadecimal": XML.replace("ä", "&#xE4;").replace(" der ", "&#x20;der&#10;"),
    "prefix": re.sub(r"<(/?)", r"<\1marc:", XML),
    "single quotes": XML.replace('"', "'"),
    "wrapped lines": XML.replace(" der ", "\r\n\tder ").replace("><", ">\r\n<"),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_shortcut_takes_it(form, monkeypatch):
    monkeypatch.delattr("harvest.readers.marcxml.parse_xml")
    expected = record_from_element(parse_xml(XML.encode())).as_text()
    assert parse_record(FORMS[form].encode()).as_text() == expected


PIECES = ["&#", "&#x", "&amp;", "&", "#", ";", "0", "1", "3", "9", "D800", "FFFE", " ", "'>", "\n"]


@given(st.lists(st.sampled_from(PIECES)).map("".join), st.sampled_from("\"'"))
def test_references_are_read_as_the_parser_reads_them(text, quote):
    xml = XML.replace(" " + NAMESPACE.decode(), "").replace('"', quote).replace("Bär", text)
    with suppress(Unusual):
        assert read_regular(xml).as_text() == record_from_element(parse_xml(xml.encode())).as_text()
