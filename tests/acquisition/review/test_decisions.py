from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone

from acquisition.dispatch.models import Team
from acquisition.models import Case, Region, Workflow
from acquisition.review.changes import Conflict, Refused, snapshot
from acquisition.review.decisions import Action, Decision, decide, decide_many
from acquisition.review.undo import undo
from acquisition.routing.models import Rule
from tests.factories import make_case

BUY, REJECT = Decision(Action.BUY), Decision(Action.REJECT)


def fresh(case):
    return Case.objects.get(pk=case.pk)


def move_to(key, **more):
    return Decision(Action.MOVE, workflow=Workflow.objects.get(key=key), **more)


def test_a_purchase_goes_to_the_usual_team_or_else_the_fallback_team(offer, anna, karl):
    hers, his = offer(), offer()
    decide(hers.pk, anna, BUY, version=0)
    decide(his.pk, karl, BUY)
    hers = fresh(hers)
    assert (hers.state, hers.team.name, hers.decided_by) == ("bought", "Team Inland 2", anna)
    assert (hers.touched, hers.version, hers.events.get().action) == (True, 1, "bought")
    assert fresh(his).team.name == "Team Inland 1"


@pytest.mark.parametrize(
    ("details", "urgent"),
    [
        ({"stock_remarks": ["eilt"]}, True),
        ({"remark": "Benutzerwunsch, Eilt!"}, True),
        ({"remark": "eilt nicht"}, False),
        ({"stock_remarks": ["Lesesaal"]}, False),
    ],
)
def test_a_stock_remark_can_make_a_purchase_urgent(offer, anna, details, urgent):
    case = offer()
    decide(case.pk, anna, Decision(Action.BUY, **details))
    assert fresh(case).urgent is urgent


def test_rejecting_a_purchase_drops_its_order(offer, anna):
    case = offer()
    decide(case.pk, anna, Decision(Action.BUY, stock_remarks=["eilt"], subject_number="12"))
    decide(case.pk, anna, REJECT)
    case = fresh(case)
    assert (case.state, case.team, case.urgent, case.subject_number) == (
        "rejected",
        None,
        False,
        "",
    )


def test_a_team_of_another_workflow_is_refused(offer, anna):
    with pytest.raises(Refused, match="Pflichtstelle"):
        decide(offer().pk, anna, Decision(Action.BUY, team=Team.objects.get(name="Pflichtstelle")))


def test_a_sent_purchase_can_neither_be_changed_nor_undone(offer, anna):
    case = offer()
    bought = decide(case.pk, anna, BUY)
    Case.objects.update(state="sent", sent_at=timezone.now())
    with pytest.raises(Refused, match="has been sent"):
        decide(case.pk, anna, REJECT)
    with pytest.raises(Conflict):
        undo(bought.group, anna)
    assert fresh(case).state == "sent"


def test_of_two_people_at_the_same_moment_exactly_one_decides(transactional_db, offer, anna, karl):
    case, start = offer(), Barrier(2)

    def act(user, decision):
        start.wait()
        try:
            return decide(case.pk, user, decision, version=0).events[0].action
        except Conflict:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        saved = list(filter(None, pool.map(act, [anna, karl], [BUY, REJECT])))
    assert saved == [fresh(case).state] == [event.action for event in case.events.all()]


def test_undo_goes_back_step_by_step_and_only_once(offer, anna, karl):
    case = offer()
    steps = [Decision(Action.BUY, "eilt"), REJECT, Decision(Action.PASS, "?", colleague=karl)]
    done = [(snapshot(fresh(case)), decide(case.pk, anna, step).group) for step in steps]
    for before, group in reversed(done):
        undo(group, anna)
        assert snapshot(fresh(case)) == before
    with pytest.raises(Conflict):
        undo(group, anna)
    assert case.events.count() == 6


def test_one_undo_takes_a_bulk_decision_back_but_spares_a_colleagues_work(offer, anna, karl):
    open_, deferred, taken = offer(), offer(state="deferred", remark="später"), offer()
    bulk = decide_many(Case.objects.all(), anna, REJECT, lambda case: True)
    assert fresh(deferred).remark == "später"
    decide(taken.pk, karl, BUY)
    outcome = undo(bulk.group, anna)
    assert (len(outcome.events), outcome.skipped) == (2, 1)
    assert [fresh(c).state for c in (open_, deferred, taken)] == ["open", "deferred", "bought"]


def test_a_move_opens_a_claim_and_its_undo_removes_it(offer, anna):
    case, region = offer(), Region.objects.get(name="Schwaben")
    moved = decide(case.pk, anna, move_to("deposit", region=region))
    claim = Case.objects.get(workflow__key="deposit")
    assert (fresh(case).state, claim.state, claim.region) == ("moved", "open", region)
    assert (claim.touched, (claim.due_on - case.title.day).days) == (True, 60)
    with pytest.raises(Refused):
        decide(case.pk, anna, BUY)
    undo(moved.group, anna)
    assert [(each.pk, each.state) for each in Case.objects.all()] == [(case.pk, "open")]


def test_a_move_stays_once_the_other_workflow_has_sent_the_title(offer, anna):
    moved = decide(offer().pk, anna, move_to("deposit"))
    Case.objects.filter(state="open").update(state="sent", sent_at=timezone.now())
    with pytest.raises(Conflict):
        undo(moved.group, anna)
    assert sorted(Case.objects.values_list("state", flat=True)) == ["moved", "sent"]


def test_a_title_can_be_moved_back_and_that_be_undone(anna, karl):
    claim = make_case(workflow="deposit")
    decide(claim.pk, karl, move_to("purchase"))
    purchase = Case.objects.get(workflow__key="purchase")
    assert purchase.assignee == anna
    back = decide(purchase.pk, anna, move_to("deposit"))
    assert (fresh(claim).state, fresh(purchase).state) == ("open", "moved")
    undo(back.group, anna)
    assert (fresh(claim).state, fresh(purchase).state) == ("moved", "open")


def test_settling_with_a_region_brings_its_library_where_the_rule_says_so(anna):
    rule = Rule.objects.filter(library_of_region=True).first()
    case = make_case(workflow="deposit", rule=rule, state="unclear", reason="?", holdings="held")
    decide(case.pk, anna, Decision(Action.SETTLE, region=Region.objects.get(name="Schwaben")))
    case = fresh(case)
    assert (case.state, case.reason, case.region.name) == ("open", "", "Schwaben")
    assert (case.library.isil, case.holdings) == ("DE-37", "unchecked")


def test_not_owed_needs_a_reason_and_a_sent_claim_never_becomes_new_again(anna):
    case = make_case(workflow="deposit", state="sent", sent_at=timezone.now())
    with pytest.raises(Refused, match="reason"):
        decide(case.pk, anna, Decision(Action.NOT_OWED, ""))
    decide(case.pk, anna, Decision(Action.NOT_OWED, "Sitz in Hessen"))
    assert (fresh(case).state, fresh(case).reason) == ("not_owed", "Sitz in Hessen")
    with pytest.raises(Refused):
        decide(case.pk, anna, Decision(Action.SETTLE))
    decide(case.pk, anna, Decision(Action.REOPEN))
    assert fresh(case).state == "sent"
