import pytest

from acquisition.models import Case
from acquisition.ranking.decisions import latest_decisions
from acquisition.ranking.models import Score
from acquisition.review.decisions import Action, Decision, decide, decide_many
from acquisition.review.undo import undo
from acquisition.routing.models import Rule
from tests.acquisition.publications.records import BOOK, PDF
from tests.acquisition.ranking.support import newsletter, offer, rank, settle, study, with_a_past
from tests.acquisition.routing.helpers import routed


def learnt():
    return {each.title_id: each.bought for each in latest_decisions()}


def reject_at_once(user, cases):
    chosen = Case.objects.filter(pk__in=[case.pk for case in cases])
    decide_many(chosen, user, Decision(Action.REJECT), lambda case: True)


def test_only_purchases_and_rejections_that_stand_are_learnt(anna):
    bought, rejected, undone, deferred = (offer(anna, study(n)) for n in range(4))
    held = offer(anna, study(5), holdings="held")
    settle(anna, [bought], Action.BUY)
    settle(anna, [deferred], Action.DEFER)
    *_kept, last = settle(anna, [rejected, held, undone], Action.REJECT)
    undo(last.group, anna)
    assert learnt() == {bought.title_id: True, rejected.title_id: False}


@pytest.mark.parametrize("twin", ["merged", "rejected"])
def test_a_settled_twin_is_no_rejection(anna, starter_configuration, twin):
    Rule.objects.filter(key="purchase").update(query="media_type=monograph")
    pdf, book = routed(*PDF), routed(*BOOK)
    decide(book.cases.get().pk, anna, Decision(Action.BUY, form_id=pdf.cases.get().pk))
    book.cases.update(state=twin, decided_by=anna, decided_at=pdf.cases.get().decided_at)
    assert learnt() == {pdf.pk: True}


def test_a_bulk_decision_weighs_the_root_of_its_size(anna, monkeypatch):
    single, *many = (offer(anna, newsletter(n)) for n in range(10))
    settle(anna, [single], Action.REJECT)
    reject_at_once(anna, many)
    assert [each.weight for each in latest_decisions()] == [1 / 3] * 9 + [1]

    monkeypatch.setattr("acquisition.ranking.decisions._MOST_OF_A_BULK", 4)
    monkeypatch.setattr("acquisition.ranking.decisions._LATEST", 5)
    assert [each.weight for each in latest_decisions()] == [1 / 2] * 4 + [1]


def test_one_bulk_rejection_does_not_drown_the_single_decisions(anna):
    with_a_past(anna)
    reject_at_once(anna, [offer(anna, study(n)) for n in range(100, 136)])
    wanted, chaff = offer(anna, study(50)), offer(anna, newsletter(50))
    rank(now=True)
    assert Score.objects.get(case=wanted).value > 0 > Score.objects.get(case=chaff).value
