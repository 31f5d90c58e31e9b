"""What a search or a record leaves open is never "not held"."""

import re

import pytest
from django.core.exceptions import ValidationError

from holdings.models import Catalogue, Library
from tests.acquisition.checks.test_check import NUMBERED, checked, outcome
from tests.acquisition.checks.test_volumes import A_SET, A_VOLUME, THIRD
from tests.holdings.catalogues import PRINTED, catalogued

REPORT, BODY = "245 00 $a Umweltbericht", "110 2_ $a Stadtwerke Musterhausen"
NAMES = {"isb": "isbn", "tit": "title", "per": "creator"}


def use(sru, key, **postings):
    """The stand-in under this profile's index names. Further indexes find the given records."""
    Library.objects.get(isil="DE-12").catalogues.set(Catalogue.objects.filter(key=key))
    for index, (word, numbers) in postings.items():
        sru._postings[f"marcxml.{index}", word] = set(numbers)

    def rename(params):
        rewritten = re.sub(
            r"(?:pica|alma)\.(\w+)", lambda m: f"marcxml.{NAMES.get(m[1], m[1])}", params["query"]
        )
        params.update(asked=params["query"], query=rewritten)

    sru.meddle = rename


def crowd(sru, number, title=REPORT):
    """So many namesakes that the search is narrowed."""
    Catalogue.objects.update(page_size=2, most_hits=8)
    for n in range(number):
        sru.add(catalogued(title, f"110 2_ $a Amt {n}", owners=[], without=["100", "264", "300"]))


def test_a_body_is_not_searched_among_persons(sru):
    crowd(sru, 6)
    assert checked(REPORT, BODY, without=["100"]).holdings == "not_held"
    sru.add(catalogued(REPORT, BODY, without=["100"]))
    assert checked(REPORT, BODY, without=["100"]).holdings == "held"
    assert not any("creator" in query for query in sru.queries)


def test_a_body_is_searched_in_its_own_index(sru):
    crowd(sru, 12)
    sru.add(catalogued(REPORT, BODY, "924 1_ $b DE-12", without=["100"]))
    use(sru, "k10plus", kor=("musterhausen", [12]))
    assert checked(REPORT, BODY, without=["100"]).holdings == "held"
    assert sru.requests[-1]["asked"].endswith('and pica.kor="Musterhausen"')


@pytest.mark.parametrize("key", ["b3kat", "k10plus"])
@pytest.mark.parametrize("person", [(), ("700 1_ $a Helfer, Ida",)])
def test_too_many_reports_are_left_to_a_person(sru, key, person):
    crowd(sru, 12)
    use(sru, key)
    case = checked(REPORT, BODY, *person, without=["100"])
    assert outcome(case) == ("possibly_held", "inconclusive")


@pytest.mark.parametrize("namesakes", [0, 6])
def test_a_record_that_spells_the_author_otherwise_is_found(sru, namesakes):
    crowd(sru, namesakes)
    sru.add(catalogued(REPORT, "100 1_ $a Musster, Erika"))
    assert checked(REPORT).holdings in ("held", "possibly_held")


@pytest.mark.parametrize(("namesakes", "is_read"), [(6, True), (12, False)])
def test_a_search_by_subtitle_is_no_proof(sru, namesakes, is_read):
    crowd(sru, namesakes)
    sru.add(catalogued(REPORT, without=["100"]))
    case = checked(f"{REPORT} $b Zahlen und Fakten", without=["100"])
    assert case.holdings != "not_held"
    assert bool(case.last_check.record_id) == is_read


@pytest.mark.parametrize(
    ("lines", "visible", "expected"),
    [
        (["AVA __ $b HB"], [0], ("held", "owned")),
        ([], [0], ("possibly_held", "no_inventory")),
        (["AVA __ $b HB"], [], ("not_held", "not_found")),
        ([], [], ("not_held", "not_found")),
    ],
)
def test_the_librarys_own_alma(sru, lines, visible, expected):
    sru.add(catalogued(NUMBERED, *lines, owners=[]))
    use(sru, "alma-bsb", mms_tagSuppressed=("false", visible))
    assert outcome(checked(NUMBERED)) == outcome(checked()) == expected


def test_a_deleted_record_does_not_count(sru):
    sru.add(catalogued("LDR 00000dam a2200000 c 4500", NUMBERED))
    assert checked(NUMBERED).holdings == "not_held"


@pytest.mark.parametrize("wanted", [THIRD, (A_SET, NUMBERED, "007 tu", "300 __ $a 3 Bände")])
def test_a_set_without_owners_says_nothing_about_its_volumes(sru, wanted):
    sru.add(catalogued(A_SET, NUMBERED, "007 tu", owners=[], without=["300"]))
    assert outcome(checked(*wanted)) == ("possibly_held", "set_only")
    assert any("title" in query for query in sru.queries)


def test_the_record_of_the_volume_answers_for_a_set_without_owners(sru):
    sru.add(catalogued(A_SET, NUMBERED, "007 tu", owners=[], without=["300"]))
    sru.add(catalogued(A_VOLUME, *PRINTED, "773 08 $g 3", owners=["DE-19"]))
    assert outcome(checked(*THIRD)) == ("not_held", "not_owner")


def test_what_a_branch_has_is_held(sru):
    sru.add(catalogued(NUMBERED, owners=["DE-12-1", "DE-19"]))
    assert checked(NUMBERED).holdings == "not_held"
    Library.objects.filter(isil="DE-12").update(branch_isils="DE-M1, de-12-1")
    case = checked(NUMBERED)
    assert (case.holdings, case.last_check.other_libraries) == ("held", ["DE-19"])


def test_a_branch_needs_an_isil(db):
    library = Library.objects.get(isil="DE-12")
    library.branch_isils = "DE-12-1; Lesesaal"
    with pytest.raises(ValidationError, match="“Lesesaal” is not an ISIL"):
        library.full_clean()


def test_an_index_of_isbns_proves_nothing_about_an_issn(sru):
    Catalogue.objects.update(issn_index="marcxml.isbn", title_index="")
    case = checked("LDR 00000nas a2200000 c 4500", "022 __ $a 0067-4664")
    assert outcome(case) == ("possibly_held", "unsearchable")
