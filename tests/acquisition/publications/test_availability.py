from datetime import timedelta

import pytest
from django.utils import timezone

from acquisition.review.decisions import Action, Decision, decide
from tests.acquisition.dispatch.support import text_of
from tests.acquisition.publications.records import BOOK, OWED, mailed, states
from tests.acquisition.routing.helpers import changed, leader, routed

pytestmark = pytest.mark.django_db
NEXT_YEAR = timezone.localdate().year + 1


def announced(month):
    return ["LDR 00000nam a22000008c 4500", "015 __ $a 26,N10 $2 dnb", f"263 __ $a {month}", *BOOK]


@pytest.mark.parametrize("month", [f"{NEXT_YEAR}03", "209912"])
@pytest.mark.parametrize("touched", [False, True])
def test_an_announcement_is_claimed_only_once_it_has_appeared(teams, smtp, month, touched):
    title = routed(*announced(month), *OWED, day="2026-03-02")
    title.cases.update(touched=touched)
    assert title.cases.get().due_on.year >= NEXT_YEAR
    assert mailed(smtp) == []

    changed(title, *BOOK, *OWED)
    assert title.cases.get().due_on == timezone.localdate() + timedelta(60)
    assert mailed(smtp) == [title.record_id]


def test_the_grace_period_starts_after_the_announced_month(teams, smtp):
    title = routed(*announced("202603"), *OWED, day="2026-01-05")
    assert str(title.cases.get().due_on) == "2026-05-31"


def test_an_announcement_can_be_bought_as_forthcoming(desk, anna, teams, smtp):
    title = routed(*announced(f"{NEXT_YEAR}03"))
    assert f"Forthcoming: March {NEXT_YEAR}" in desk.get("/desk/?part=rows").text
    decide(title.cases.get().pk, anna, Decision(Action.BUY))
    assert mailed(smtp) == [title.record_id]
    assert f"!! Forthcoming: March {NEXT_YEAR}" in text_of(smtp.messages[0])


def test_a_ceased_serial_is_no_new_subscription_and_says_so(signed_in, anna):
    ceased = [leader("as"), "008 260302d19902024gw z||p|||||||||||ger  "]
    title = routed(*ceased)
    assert states(title) == [[]]
    assert "Ceased publication" in signed_in(anna).get(f"/titles/{title.pk}/").text


def test_a_title_out_of_print_says_so_in_its_row(desk):
    routed(*BOOK, "366 __ $c OP 20250101")
    assert "Out of print" in desk.get("/desk/?part=rows").text
