"""Real and made-up answers, read with the starter profiles."""

from contextlib import suppress
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings.matching.description import describe
from holdings.models import Catalogue
from holdings.sru.errors import Garbled, Refused, SruError
from holdings.sru.owners import owners_of, parse_codes, parse_places
from holdings.sru.response import read_page
from sichtung.demo.sru import envelope
from tests.holdings.catalogues import catalogued


@pytest.fixture
def real(corpus):
    return lambda name: read_page((corpus / "catalogues" / name).read_bytes())


def answer(data):
    count = b"<zs:numberOfRecords>1</zs:numberOfRecords>"
    return envelope(b"%b<zs:recordData>%b</zs:recordData>" % (count, data)).body


def made_up(*lines, **options):
    return read_page(answer(catalogued(*lines, **options))).records[0]


def owners(found, key, codes=""):
    profile = Catalogue.objects.get(key=key)
    places, codes = parse_places(profile.owner_fields), parse_codes(codes or profile.owner_codes)
    return owners_of(found.all_fields, places, codes)


def test_b3kat_with_its_unescaped_ampersands(real, db):
    assert "DE-12" in owners(real("b3kat/remedi-marc_toc.xml").records[0], "b3kat").certain


def test_k10plus(real, db):
    (found,) = real("k10plus/k10plus-isbn-9783570133651.xml").records
    assert owners(found, "k10plus").certain == {"DE-715"}
    assert describe(found.record).numbers == ["dnb:1001884175", "isbn:9783570133651"]


def test_pica_xml(real, db):
    ebook, _duplicate, book = real("pica/sru_picaxml.xml").records[:3]
    described = describe(book.record)
    assert described.numbers == ["dnb:998455768", "isbn:9783642050756"]
    assert (described.linked, described.form) == (["isbn:9783642050763"], "print")
    assert (described.years, described.series) == ([2010], [["Soil Biology", "21"]])
    assert owners(book, "k10plus-pica", "20 = DE-84\n2 = DE-1").certain == {"DE-84"}
    assert describe(ebook.record).people[0] == "Dedousis, Athanasios P."
    assert (describe(ebook.record).form, ebook.record.control("001")) == ("online", "658700774")


def test_a_dependent_volume_in_pica_xml_gets_the_title_of_its_set(real):
    described = describe(real("gbv/gvk_result_for_797485368.xml").records[0].record)
    assert (described.title, described.part_name) == ("GMP-Berater", "L - N")


def test_zdb_names_owners_in_holdings_records(real, db):
    (found,) = real("zdb/marc21plus-isil-DE-Sol1.xml").records
    assert {"DE-Sol1", "DE-101a"} < owners(found, "zdb").certain
    assert "issn:0067-4664" in describe(found.record).numbers


def test_alma_has_codes_for_isils(real, db):
    on_loan = real("alma/berkeley-availability-page-1.xml").records[0]
    (online,) = real("alma/goobi-BV045903998.xml").records
    assert owners(on_loan, "alma-bsb").certain == owners(online, "alma-bsb").certain == {"DE-12"}
    assert owners(online, "alma-bsb", "OR010 = DE-11").certain == {"DE-11"}
    assert not owners(made_up(), "alma-bsb").certain
    assert owners(made_up("AVE __ $e Not Available"), "alma-bsb").on_request == {"DE-12"}


@pytest.mark.parametrize("name", ["natlibfi-03.xml", "natlibfi-06.xml"])
def test_real_diagnostics(real, name):
    with pytest.raises(Refused, match="info:srw/diagnostic/1/"):
        real(f"diagnostics/{name}")


def test_an_answer_that_lost_its_namespaces_is_a_failure(real):
    with pytest.raises(Garbled):
        real("b3kat/jabref-MarcXmlParserTestBook.xml")


def test_kobv_appends_its_ids_and_old_codes_can_be_translated(db):
    found = made_up(owners=["DE-1;405010990", "UBR01"])
    assert owners(found, "kobv").certain == {"DE-1"}
    assert owners(found, "b3kat", "UBR01 = DE-355").certain == {"DE-1", "DE-355"}


def test_a_bought_copy_beside_one_on_request_counts(db):
    found = made_up("966 e_ $l DE-12 $q BSB_PDA", "966 e_ $l DE-12 $q BSB_Kauf")
    assert owners(found, "b3kat").certain == {"DE-12"}


@pytest.mark.parametrize(
    "line", ["016 7_ $a 12345678X $2 DE-101", "035 __ $a (DE-599)DNB12345678X"]
)
def test_the_dnb_number_has_two_places(line):
    assert describe(made_up(line).record).numbers == ["dnb:12345678X"]


def test_a_record_packed_as_a_string_is_unpacked():
    (found,) = read_page(answer(escape(catalogued().decode()).encode())).records
    assert describe(found.record).title == "Märkte im Wandel"


@given(st.integers(0, 2000), st.integers(0, 60), st.binary(max_size=4))
def test_a_damaged_answer_is_read_or_refused(start, length, junk):
    data = answer(catalogued("001 BV1"))
    with suppress(SruError):
        page = read_page(data[:start] + junk + data[start + length :])
        assert all(describe(found.record).content for found in page.records)
