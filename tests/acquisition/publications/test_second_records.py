import pytest

from acquisition.lookups.models import PageLookup
from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from acquisition.review.undo import undo
from acquisition.routing.route import route_pending, route_period
from harvest.marc.xml import parse_xml, record_from_element
from harvest.sources import named_source
from harvest.store import store_record
from tests.acquisition.publications.records import (
    BOOK,
    ISBN,
    OWED,
    PDF,
    mailed,
    states,
    withdraw,
)
from tests.acquisition.routing.helpers import changed, imprint, routed
from tests.factories import make_marcxml, make_title

pytestmark = pytest.mark.django_db


def replacing(title, *lines, **options):
    return routed(f"889 __ $w (DE-101){title.record_id}", "245 10 $a Neu", *lines, **options)


@pytest.mark.parametrize(
    "number",
    [f"020 __ $a {ISBN}", "024 7_ $a 10.1000/a1 $2 doi", "024 7_ $a urn:nbn:de:0-1 $2 urn"],
)
def test_a_second_record_is_covered(number):
    first, second = make_title(number), make_title(number, "250 __ $a 1. Auflage")
    route_pending()
    assert states(first, second) == [["open"], ["merged"]]
    assert second.cases.get().merged_into == first.cases.get()


def test_one_that_comes_after_the_mail_from_another_source_is_not_claimed_again(teams, smtp):
    first = routed(*BOOK, *OWED)
    assert mailed(smtp) == [first.record_id]
    xml = make_marcxml(*BOOK, *OWED, "003 DE-604")
    second = store_record(named_source("Lieferant"), record_from_element(parse_xml(xml)), xml)
    route_pending()
    assert (states(second), mailed(smtp)) == ([["merged"]], [first.record_id])


def test_what_is_claimed_is_not_offered_under_a_record_without_its_state():
    offered = routed(*BOOK, imprint("[Ort nicht ermittelbar]"), without=["044"])
    assert states(offered, routed(*BOOK, *OWED)) == [["merged"], ["open"]]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("245 10 $a Märkte $n Band 1", "245 10 $a Märkte $n Band 2"),
        ("245 10 $a Märkte im Wandel", "245 10 $a Kochen mit Kräutern"),
        ("250 __ $a 1. Auflage", "250 __ $a 3. Auflage"),
    ],
)
def test_volumes_and_other_books_with_one_isbn_stay_apart(one, other):
    assert states(routed(*BOOK, one), routed(*BOOK, other)) == [["open"], ["open"]]


def test_another_takes_over_from_a_withdrawn_record_with_its_own_doubt():
    unsure = [*BOOK, imprint("Neustadt"), "044 __ $c XA-DE"]
    titles = [routed(*unsure) for _ in range(3)]
    withdraw(titles[0])
    assert states(*titles) == [["withdrawn"], ["unclear"], ["merged"]]
    assert "Neustadt" in titles[1].cases.get().reason
    assert titles[2].cases.get().merged_into == titles[1].cases.get()


def test_a_record_that_is_corrected_into_another_book_leaves_its_group():
    first, second = routed(*BOOK), routed(*BOOK)
    changed(first, *BOOK, "245 10 $a Kochen mit Kräutern")
    assert states(first, second) == [["open"], ["open"]]


def test_a_split_outlasts_changes_new_records_and_routing(anna):
    first, second = routed(*BOOK), routed(*BOOK)
    decide(second.cases.get().pk, anna, Decision(Action.SPLIT))
    third = routed(*BOOK)
    for title in (first, second):
        changed(title, *BOOK, "250 __ $a 1. Auflage")
    route_period(first.day, first.day)
    assert states(second) == [["open"]]
    assert sorted(states(first, third)) == [["merged"], ["open"]]
    assert not second.cases.get().merged.filter(title=first).exists()


def test_a_split_can_be_undone(anna):
    first, second = routed(*BOOK), routed(*BOOK)
    undo(decide(second.cases.get().pk, anna, Decision(Action.SPLIT)).group, anna)
    route_period(first.day, first.day)
    assert states(first, second) == [["open"], ["merged"]]


def test_a_replacing_record_inherits_the_decision(anna, desk):
    old = routed()
    decide(old.cases.get().pk, anna, Decision(Action.REJECT, "zu dünn"))
    withdraw(old)
    case = replacing(old).cases.get()
    assert (case.state, case.remark, case.flagged) == ("rejected", "zu dünn", False)
    assert f'href="/cases/{case.pk}/"' in desk.get(f"/titles/{old.pk}/").text


def test_a_replacing_record_inherits_the_claim_even_if_it_came_first(teams, smtp):
    heir = routed(*BOOK, *OWED, day="2020-01-01")
    old = routed(*BOOK[:1], *OWED, "245 10 $a Vorläufig")
    heir.cases.update(state="unclear")
    assert mailed(smtp) == [old.record_id]
    changed(heir, *BOOK, *OWED, f"889 __ $w (DE-101){old.record_id}")
    assert (states(old, heir), mailed(smtp)) == ([[], ["sent"]], [old.record_id])


def test_an_open_case_survives_although_no_rule_takes_the_replacing_record():
    old = routed()
    withdraw(old)
    heir = replacing(old, "856 4_ $q epub")
    route_period(heir.day, heir.day)
    assert states(old, heir) == [[], ["open"]]


def test_a_replaced_record_that_comes_later_is_covered():
    heir = routed("889 __ $w (DE-101)gone")
    assert states(heir, routed("001 gone", "245 10 $a Alt")) == [["open"], ["merged"]]


@pytest.mark.parametrize("online_first", [True, False])
def test_a_grin_record_and_its_printed_edition_are_one_claim(teams, smtp, online_first):
    PageLookup.objects.update(enabled=False)
    grin = [OWED[0], imprint("München", "GRIN Verlag"), "502 __ $b Dissertation"]
    first, second = (PDF, BOOK) if online_first else (BOOK, PDF)
    claimed = routed(*first, *grin)
    mailed(smtp)
    routed(*second, *grin)
    assert mailed(smtp) == [claimed.record_id]
    assert Case.objects.filter(workflow__key="deposit", state="merged").count() == 1
