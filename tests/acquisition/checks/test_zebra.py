"""The check against a real SRU server that holds the real B3Kat records."""

import pytest
from lxml import etree

from acquisition.models import Case
from harvest.marc.build import NAMESPACE
from harvest.marc.xml import parse_xml, record_from_element
from harvest.models import Source
from harvest.store import store_record
from holdings.models import Catalogue, Library
from tests.factories import make_case, make_isbn, make_title
from tests.holdings.zebra import zebra
from tests.tools import run_now

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def b3kat(corpus):
    """Some of the files lost their namespace declarations before they reached the corpus."""
    records = {}
    for path in sorted((corpus / "catalogues" / "b3kat").iterdir()):
        for leader in etree.parse(path, etree.XMLParser(recover=True)).iter("{*}leader"):
            element = leader.getparent()
            for each in element.iter("{*}*"):
                each.tag = f"{{{NAMESPACE}}}{etree.QName(each).localname}"
            xml = etree.tostring(element, with_tail=False)
            records[element.findtext("{*}controlfield[@tag='001']")] = xml
    return [(record_from_element(parse_xml(xml)), xml) for xml in records.values()]


@pytest.fixture(scope="module")
def address(b3kat, tmp_path_factory):
    with zebra(tmp_path_factory.mktemp("zebra"), [xml for _record, xml in b3kat]) as url:
        yield url


@pytest.fixture(autouse=True)
def catalogue(address):
    Catalogue.objects.filter(key="b3kat").update(url=address, pause_ms=0, page_size=10)


def ask_for(records, isils):
    """Makes a case for each record and library, and gives the results that the 049 fields imply."""
    expected = {}
    for record, xml in records:
        title = store_record(Source.objects.get(key="O"), record, xml)
        for workflow, isil in zip(("purchase", "deposit"), isils, strict=True):
            case = make_case(title, workflow, library=Library.objects.get(isil=isil))
            expected[case.pk] = "held" if isil in record.values("049", "a") else "not_held"
            if record.leader[19] == "a" and not record.get("049"):  # Its volumes name the owners.
                expected[case.pk] = "possibly_held"
    return expected


def results():
    assert run_now("check_holdings", now=True).state == "done"
    return dict(Case.objects.values_list("pk", "holdings"))


def test_every_record_with_an_isbn_gets_the_right_answer(b3kat):
    with_isbn = [(record, xml) for record, xml in b3kat if record.values("020", "a")]
    expected = ask_for(with_isbn, ["DE-12", "DE-29"])
    assert len(with_isbn) >= 30 and list(expected.values()).count("held") >= 10
    assert results() == expected
    assert not Case.objects.filter(last_check__finding="not_found").exists()


def test_records_without_an_isbn_are_found_by_title(b3kat):
    without = [(r, xml) for r, xml in b3kat if r.control("001") and not r.get("020")]
    expected = ask_for(without, ["DE-12", "DE-19"])
    assert "held" in expected.values()
    assert results() == expected


def test_an_isbn_of_another_edition_finds_no_holding():
    title = "245 10 $a Martyrs of the early American Left"
    ebook = make_case(make_title("020 __ $a 9781476649221", title))  # In 776 of a book of DE-12.
    misprint = make_case(make_title("020 __ $a 3433210422"))  # In 020 $z of another.
    assert results() == {ebook.pk: "not_held", misprint.pk: "not_held"}
    assert Case.objects.get(pk=ebook.pk).last_check.finding == "held_in_print"


def test_quotes_operators_and_masks_in_a_title_are_a_valid_query():
    titles = ['"Graben" or (not) prox*', "Wer? ^Wie\\ = <Was>", "And", 'Gra* and x="y', "Graben"]
    for title in titles:
        make_case(make_title(f"245 10 $a {title}", '100 1_ $a O"Brien or *, Pat'))
    assert set(results().values()) == {"not_held"}


def test_an_unknown_index_is_a_failure():
    Catalogue.objects.update(isbn_index="marcxml.isbm")
    case = make_case(make_title(f"020 __ $a {make_isbn(1)}"))
    assert "Unsupported index" in run_now("check_holdings").error
    assert Case.objects.get(pk=case.pk).holdings == "failed"
