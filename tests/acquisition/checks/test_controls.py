"""Catalogues that answer a query which they cannot read with a plain 0."""

import pytest

from acquisition.checks.check import check_cases
from acquisition.models import Case
from holdings.models import Catalogue
from sichtung.demo.sru import SruStandIn, envelope
from tests.acquisition.checks.test_check import checked, outcome, recheck
from tests.acquisition.checks.test_faults import DIAGNOSTIC, count
from tests.factories import make_case, make_isbn, make_title
from tests.holdings.catalogues import catalogued

ZERO = envelope(count(0))
UNKNOWN = (f"020 __ $a {make_isbn(99)}", "245 10 $a Unbekannt")


def book(number):
    return f"020 __ $a {make_isbn(number)}", f"245 10 $a Buch{'abcdefghijk'[number]}"


def results():
    return dict(check_cases(Case.objects.exclude(holdings="held")).results)


def empty(sru):
    SruStandIn.__init__(sru, [])


@pytest.fixture
def known(sru):
    """An earlier run has had a hit by ISBN."""
    sru.add(catalogued(*book(0)))
    assert checked(*book(0)).holdings == "held"
    sru.requests.clear()
    return sru


def test_a_first_check_of_an_empty_catalogue_is_not_held(sru):
    assert outcome(checked(*UNKNOWN)) == ("not_held", "not_found")


def test_a_control_costs_no_request_and_is_no_hit(known):
    assert outcome(checked(*UNKNOWN)) == ("not_held", "not_found")
    assert [make_isbn(0) in query for query in known.queries] == [True, True]
    assert checked("245 10 $a Buchb $b Bucha").last_check.record_id == ""


def test_the_control_is_still_found_for_its_own_title(known):
    assert checked(*book(0)).holdings == checked(book(0)[1]).holdings == "held"


@pytest.mark.parametrize("unread", ["", "isbn", "title", " or ", "Unbekannt", make_isbn(99)])
def test_a_plain_zero_fails_in_every_run_until_it_ends(known, unread):
    known.meddle = lambda params: unread in params["query"] and ZERO
    case = checked(*UNKNOWN)
    assert outcome(case) == outcome(recheck(case)) == ("failed", "refused")
    del known.meddle
    assert recheck(case).holdings == "not_held"


def test_a_hit_by_title_is_a_control_too(sru):
    sru.add(catalogued())
    assert checked().holdings == "held"
    sru.meddle = lambda params: ZERO
    assert checked(*UNKNOWN).holdings == checked(UNKNOWN[1]).holdings == "failed"


def test_an_index_that_misses_a_record_which_is_still_there_fails(known):
    Catalogue.objects.update(isbn_index="marcxml.isbm")
    assert checked(*UNKNOWN).holdings == "failed"


def test_a_batch_that_loses_the_control_is_halved(known):
    Catalogue.objects.update(title_index="")
    for number in range(1, 9):
        known.add(catalogued(*book(number)))
        make_case(make_title(*book(number)))
    make_case(make_title(*UNKNOWN))
    known.meddle = lambda params: params["query"].count(" or ") > 5 and ZERO
    assert results() == {"held": 8, "not_held": 1}


def test_zeros_from_before_the_first_hit_are_asked_again(sru):
    for number in range(1, 7):
        sru.add(catalogued(book(number)[0], f"245 10 $a Anders $b {book(number)[1][10:]}x"))
        make_case(make_title(book(number)[0], "245 10 $a Anders genannt"))
    sru.add(catalogued())
    make_case()
    sru.meddle = lambda params: params["query"].count(" or ") > 5 and ZERO
    assert "not_held" not in results()


def test_a_server_that_takes_one_number_only_is_asked_without_the_control(known):
    known.meddle = lambda params: params["query"].count(" or ") > 1 and envelope(DIAGNOSTIC)
    assert checked(*UNKNOWN).holdings == "not_held"


def test_a_control_that_has_left_an_honest_catalogue_is_forgotten(known):
    empty(known)
    assert checked(*UNKNOWN).holdings == "not_held"
    assert Catalogue.objects.get(key="b3kat").controls == []


@pytest.mark.parametrize("is_seen_before", [True, False])
def test_another_hit_replaces_a_control_that_has_left(known, is_seen_before):
    if is_seen_before:
        known.add(catalogued(*book(1)))
        checked(*book(1))
    empty(known)
    known.add(catalogued(*book(1)))
    known.meddle = lambda params: params["query"].endswith(" and") and ZERO
    Catalogue.objects.update(batch_size=1)
    case = make_case(make_title(*UNKNOWN))
    if not is_seen_before:
        make_case(make_title(*book(1)))
    assert "failed" not in results()
    assert recheck(case).holdings == "not_held"
    assert make_isbn(0) not in str(Catalogue.objects.get(key="b3kat").controls)


def test_the_admins_control_also_guards_title_searches(sru):
    Catalogue.objects.update(control_isbn=make_isbn(0))
    sru.meddle = lambda params: ZERO
    assert checked(UNKNOWN[1]).holdings == "failed"
