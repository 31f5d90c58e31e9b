import pytest

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from acquisition.routing.models import Rule
from acquisition.routing.route import route_pending, route_period
from tests.acquisition.publications.records import BOOK, OWED, mailed, states, withdraw
from tests.acquisition.routing.helpers import PRINT, routed
from tests.factories import make_title

pytestmark = pytest.mark.django_db

SET = ["LDR 00000nam a2200000 ca4500", "001 set", *BOOK[:2], "300 __ $a 2 Bände"]
SERIES = ["LDR 00000nas a2200000 c 4500", "001 series", PRINT, "245 10 $a Studien"]
SERIES += ["008 990302c19999999gw z||m|||||||||||ger  "]
IN_SERIES = [PRINT, "015 __ $a 26,B10 $2 dnb", "830 _0 $a Studien $v 9 $w (DE-101)series"]


def volume(number):
    part = f"245 10 $a Märkte im Wandel $n Band {number}"
    return ["LDR 00000nam a2200000 cc4500", *BOOK, part, f"773 08 $q {number} $w (DE-101)set"]


def test_a_set_that_came_along_is_not_claimed_but_each_volume_is(teams, smtp):
    whole = make_title(*SET, *OWED, without=["015"])
    volumes = [make_title(*volume(number), *OWED) for number in (1, 2)]
    route_pending()
    assert states(whole, *volumes) == [[], ["open"], ["open"]]
    assert mailed(smtp) == [each.record_id for each in volumes]


def test_a_set_keeps_a_case_only_while_no_volume_stands_for_it():
    whole = routed(*SET)
    assert states(whole) == [["open"]]
    first = routed(*volume(1))
    assert states(whole, first) == [[], ["open"]]
    withdraw(first)
    assert states(whole) == [["open"]]


def test_without_the_starter_rule_the_volume_still_covers_its_set(anna):
    Rule.objects.filter(key="came-along").delete()
    whole, first = routed(*SET), routed(*volume(1))
    assert whole.cases.get().merged_into == first.cases.get()
    decide(whole.cases.get().pk, anna, Decision(Action.SPLIT))
    routed(*volume(2))
    assert states(whole) == [["open"]]


@pytest.mark.parametrize(
    ("issue", "cases"), [(None, []), ("99,B08,0819", []), ("26,B07", []), ("26,B10", ["open"])]
)
def test_only_a_newly_announced_series_is_offered(issue, cases):
    series = make_title(*SERIES, *([f"015 __ $a {issue}"] if issue else []), without=["015"])
    routed(*IN_SERIES)
    assert states(series) == [cases]


def test_a_new_series_stays_on_offer_when_its_volumes_follow():
    series = routed(*SERIES, "015 __ $a 26,B07", day="2026-02-16")
    routed(*IN_SERIES)
    route_period(series.day, series.day)
    assert states(series) == [["open"]]


def test_of_a_new_series_only_the_volume_is_claimed(teams, smtp):
    series = make_title(*SERIES, *OWED, "015 __ $a 26,B10")
    first = routed(*IN_SERIES, *OWED)
    assert (states(series), mailed(smtp)) == ([["merged"]], [first.record_id])


def test_a_volume_shows_its_set_and_what_became_of_its_siblings(desk):
    whole = make_title(*SET)
    first, second, third = (routed(*volume(number)) for number in (1, 2, 3))
    first.cases.update(state=Case.State.BOUGHT)
    second.cases.update(holdings="held")
    page = desk.get(f"/cases/{third.cases.get().pk}/").text
    shown = page[page.index("Volume of a set") :]
    assert f'href="/titles/{whole.pk}/"' in shown
    assert shown.index("Band 1") < shown.index("To be bought") < shown.index("Band 2")
    assert shown.index("Band 2") < shown.index("Held")
    assert "Band 3" in desk.get(f"/titles/{whole.pk}/").text
    assert "Mitgelieferte Gesamtaufnahmen" in desk.get(f"/titles/{whole.pk}/why/").text
