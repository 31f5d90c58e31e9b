from datetime import timedelta

import pytest
from django.utils import timezone

from acquisition.models import Case
from acquisition.ranking.figures import Figures, figures_of
from acquisition.ranking.models import Score
from acquisition.review.decisions import Action, Decision, decide
from acquisition.review.undo import undo
from tests.acquisition.ranking.support import (
    an_hour_passes,
    newsletter,
    offer,
    rank,
    rows,
    settle,
    study,
    with_a_past,
)
from tests.factories import make_user

LIKELY = "?sort=likely"


@pytest.fixture
def pair(anna):
    """In date order the newsletter comes first."""
    with_a_past(anna)
    return offer(anna, study(50)).pk, offer(anna, newsletter(50)).pk


def test_with_too_few_decisions_the_order_is_not_offered(anna, desk):
    with_a_past(anna, each=9)
    older, newer = offer(anna, study(50)), offer(anna, newsletter(50))
    assert rank() == 0
    assert "Likely purchases first" not in desk.get("/desk/").text
    assert list(rows(desk, LIKELY)) == [newer.pk, older.pk]
    assert "once 10 titles" in desk.get("/ranking/").text


def test_the_order_can_be_chosen_says_why_and_changes_no_case(anna, desk, pair):
    before = list(Case.objects.order_by("pk").values())
    assert (rank(), rank()) == (2, 0)
    assert list(Case.objects.order_by("pk").values()) == before
    unscored = offer(anna, study(51)).pk
    assert list(rows(desk)) == [unscored, *reversed(pair)]
    shown = rows(desk, LIKELY)
    assert list(shown) == [*pair, unscored]
    assert "bought 10 of 10 times" in shown[pair[0]]
    assert "bought 0 of 10 times" in shown[pair[1]]


def test_colleagues_see_the_reasons_without_the_counts(anna, karl, signed_in, pair):
    rank()
    shown = rows(signed_in(karl), f"{LIKELY}&list={anna.pk}")
    assert list(shown) == list(pair)
    assert "series · publisher" in shown[pair[0]]
    assert "times" not in shown[pair[0]]


@pytest.mark.parametrize("work", ["looking", "deciding", "standing in"])
def test_the_order_keeps_still_while_somebody_works(anna, karl, signed_in, pair, work):
    rank()
    later = offer(anna, study(51)).pk
    if work == "deciding":
        settle(anna, [offer(anna, newsletter(51))], Action.REJECT)
    else:
        karl.profile.stands_in_for.add(anna)
        rows(signed_in(anna if work == "looking" else karl), LIKELY)
    before = list(Score.objects.order_by("pk").values())
    assert rank() == 0
    assert list(Score.objects.order_by("pk").values()) == before
    an_hour_passes()
    assert rank() == 3
    assert list(rows(signed_in(anna), LIKELY))[:2] in ([later, pair[0]], [pair[0], later])


def test_a_new_librarian_starts_from_the_decisions_in_their_subjects(anna, karl, pair):
    successor = make_user(subject_groups=["330"])
    wanted, chaff = offer(successor, study(60)), offer(successor, newsletter(60))
    other_subject, nobodys = offer(karl, study(61)), offer(None, study(62))
    rank()
    scores = dict(Score.objects.values_list("case", "value"))
    assert min(scores[wanted.pk], scores[nobodys.pk]) > 0 > scores[chaff.pk]
    assert other_subject.pk not in scores


def test_scores_go_when_the_decisions_behind_them_are_taken_back(anna, pair):
    rank()
    decide(Case.objects.filter(state="rejected").first().pk, anna, Decision(Action.REOPEN))
    rank()
    assert not Score.objects.exists()


def test_it_becomes_the_default_once_it_has_beaten_date_order(anna, karl, signed_in, pair):
    wanted = [offer(anna, study(n)) for n in range(100, 111)]
    chaff = [offer(anna, newsletter(n)) for n in range(100, 120)]
    rank()
    *_kept, mistake = settle(anna, wanted, Action.BUY)
    undo(mistake.group, anna)
    settle(anna, chaff, Action.REJECT)
    settle(anna, [offer(anna, study(200))], Action.BUY)  # Decided before it was scored.
    Case.objects.filter(pk=wanted[-1].pk).delete()
    assert figures_of(anna) == Figures(10, ranked_first=10, newest_first=0, in_only_one=10)
    assert "10 / 10" in signed_in(anna).get("/ranking/").text
    assert "10 / 10" not in signed_in(karl).get("/ranking/").text
    assert list(rows(signed_in(anna))) == list(reversed(pair))

    an_hour_passes()
    rank()
    assert figures_of(anna).purchases == 10
    assert list(rows(signed_in(anna))) == list(pair)
    assert list(rows(signed_in(anna), "?sort=newest")) == list(reversed(pair))

    Score.objects.update(scored_at=timezone.now() + timedelta(minutes=1))
    assert figures_of(anna) == Figures()


@pytest.mark.parametrize("figures", [Figures(9, 9, 0, 9), Figures(40, 22, 18, 16), Figures()])
def test_a_lead_that_could_be_chance_is_no_proof(figures):
    assert not figures.is_better
