"""Decisions as a browser without JavaScript sends them."""

import pytest
from lxml import html

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from jobs.roles import Role
from tests.factories import make_case, make_user

JSON = {"headers": {"Accept": "application/json"}}


def send(client, response, form_id, **values):
    form = html.fromstring(response.text).get_element_by_id(form_id)
    return client.post(form.action, dict(form.form_values()) | values, follow=True)


def state(case):
    case.refresh_from_db()
    return case.state


def test_a_decision_leads_to_the_next_title_and_can_be_undone(desk, offer):
    second, first = offer("Zweiter"), offer("Erster")
    after = send(desk, desk.get("/desk/?sort=title"), "decision", action="buy")
    assert (state(first), after.context["case"]) == ("bought", second)
    assert after.context["listing"].sort == "title"
    assert "Bought for Team Inland 2: Erster" in after.text
    back = send(desk, after, "undo")
    assert (state(first), back.context["case"]) == ("open", first)


def test_a_typed_decision_shows_its_effect_before_it_applies(desk, offer):
    case = offer()
    asked = send(desk, desk.get("/desk/"), "decision", action="note", note="Team Inland 1 eilt")
    assert state(case) == "open"
    assert "Buy for Team Inland 1" in asked.text
    send(desk, asked, "decision", action="note")
    assert (state(case), case.team.name, case.remark) == ("bought", "Team Inland 1", "eilt")


@pytest.mark.parametrize(
    ("action", "note", "outcome", "remark"),
    [
        ("note", "NOT zu teuer", "rejected", "zu teuer"),
        ("note", "Notenband", "open", "Notenband"),
        ("buy", "Notenband", "bought", "Notenband"),
        ("buy", "Team Inland 1, Lesesaal", "bought", "Lesesaal"),
        ("buy", "Mü fragen", "bought", "Mü fragen"),
        ("note", "Pflichtstelle fragen", "open", "Pflichtstelle fragen"),
    ],
)
def test_notes_and_buttons(desk, offer, karl, action, note, outcome, remark):
    case = offer()
    desk.post(f"/cases/{case.pk}/decide/", {"action": action, "note": note, "version": 0}, **JSON)
    assert (state(case), case.remark) == (outcome, remark)


def test_a_short_name_passes_the_title_on_with_the_remark(desk, offer, karl, signed_in):
    case = offer()
    data = {"action": "note", "note": "Mü eher Recht", "version": 0}
    assert "Pass to karl" in desk.post("/decisions/preview/", data | {"case": case.pk}).text
    assert not case.events.exists()
    desk.post(f"/cases/{case.pk}/decide/", data, **JSON)
    assert "<q>eher Recht</q>" in signed_in(karl).get("/desk/").text


def test_a_conflict_names_the_colleague_and_keeps_the_text(desk, offer, karl):
    case = offer()
    seen = desk.get("/desk/")
    decide(case.pk, karl, Decision(Action.REJECT))
    answer = send(desk, seen, "decision", action="buy", note="Benutzerwunsch")
    assert (answer.status_code, state(case)) == (409, "rejected")
    assert "Rejected (karl, " in answer.context["problem"]
    send(desk, answer, "decision", action="buy")
    assert (state(case), case.remark) == ("bought", "Benutzerwunsch")


@pytest.mark.parametrize(
    "data",
    [
        {"action": "buy"},
        {"action": "burn", "version": 0},
        {"action": "settle", "version": 0},
        {"action": "pass", "version": 0},
        {"action": "move", "version": 0},
        {"action": "note", "version": 0},
        {"action": "buy", "version": 0, "team": 10**20},
        {"action": "buy", "version": 0, "note": "\0"},
        {"action": "buy", "version": 0, "stock_remarks": "\0"},
    ],
)
def test_bad_input_is_refused_with_a_sentence(desk, offer, data):
    case = offer()
    answer = desk.post(f"/cases/{case.pk}/decide/", data, **JSON)
    assert (answer.status_code, state(case), case.version) == (422, "open", 0)
    assert answer.json()["message"].endswith(".")


def test_a_selection_skips_what_has_changed(desk, offer, karl):
    ticked, changed, other = offer(), offer(), offer()
    seen = desk.get("/desk/")
    decide(changed.pk, karl, Decision(Action.BUY))
    answer = send(desk, seen, "bulk", action="reject", cases=[f"{ticked.pk}:0", f"{changed.pk}:0"])
    assert [state(case) for case in (ticked, changed, other)] == ["rejected", "bought", "open"]
    assert "1 title was left as it is" in answer.text


def test_a_whole_result_covers_all_pages_but_nothing_unseen(desk, offer, karl, monkeypatch):
    monkeypatch.setattr("acquisition.review.listing.PAGE", 1)
    found, noted, other = [offer("Baum") for _ in range(3)], offer("Baum"), offer("Recht")
    seen = desk.get("/desk/?q=baum")
    late = offer("Baum")
    decide(noted.pk, karl, Decision(Action.NOTE, "bitte kaufen"))
    answer = send(desk, seen, "bulk", action="reject", everything="on")
    assert set(Case.objects.filter(state="open")) == {noted, other, late}
    assert "Rejected: 3 titles" in answer.text
    send(desk, answer, "undo")
    assert {state(case) for case in found} == {"open"}


def test_a_whole_result_does_not_overrule_a_colleague(desk, offer, karl):
    his, undecided = offer(state="bought", decided_by=karl), offer()
    send(desk, desk.get("/desk/?state=all"), "bulk", action="reject", everything="on")
    assert (state(his), state(undecided)) == ("bought", "rejected")


def test_each_role_decides_only_in_its_own_kind_of_workflow(offer, anna, signed_in):
    purchase, claim = offer(), make_case(workflow="deposit")
    group = decide(purchase.pk, anna, Decision(Action.DEFER)).group
    everything = {"everything": "on", "seen_at": "2999-01-01", "action": "note", "note": "x"}
    for role, case, desk in [(Role.CLAIMS, purchase, "desk"), (Role.LIBRARIAN, claim, "claims")]:
        client, data = signed_in(make_user(role)), everything | {"version": case.version}
        assert client.post(f"/cases/{case.pk}/decide/", data).status_code == 403
        assert client.post("/decisions/", data | {"desk": desk}).status_code == 403
        ticked = {"action": "note", "note": "x", "cases": f"{case.pk}:0"}
        assert client.post("/decisions/", ticked).status_code == 409
        assert 'id="decision"' not in client.get(f"/cases/{case.pk}/").text
    claims = signed_in(make_user(Role.CLAIMS))
    assert claims.post("/decisions/undo/", {"group": group}).status_code == 403
    assert not Case.objects.exclude(remark="").exists()
