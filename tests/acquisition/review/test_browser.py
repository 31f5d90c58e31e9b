import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from jobs.roles import Role
from tests.factories import make_case, make_user
from tests.fixtures.browser import accessibility_violations, in_both_browsers

expect.set_options(timeout=30_000)
pytestmark = in_both_browsers


@pytest.fixture
def page(open_page, anna, karl, offer):
    """Anna's desk with the titles A to E. A script error or a breach of the CSP fails the test."""
    for name in "EDCBA":
        offer(name)
    page, errors = open_page(anna), []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda line: "Security Policy" in line.text and errors.append(line.text))
    page.goto("/desk/")
    yield page
    assert errors == []


def shows(page, name):
    expect(page.locator("#sheet-name")).to_have_text(name)


def states():
    return dict(Case.objects.values_list("title__title", "state"))


def case(name):
    return Case.objects.get(title__title=name)


def test_a_pass_by_keyboard_alone(page):
    page.keyboard.type("brd")
    shows(page, "D")
    expect(page.locator(".row a:focus")).to_contain_text("D")
    expect(page.locator("#total")).to_have_text("2 remain")
    page.keyboard.type("nTeam Inland 1 bitte bald")
    expect(page.locator("#decision-effect")).to_contain_text("Buy for Team Inland 1")
    assert case("D").state == "open"
    page.keyboard.press("Enter")
    shows(page, "E")
    page.keyboard.type("e")
    for keys in ("Tab", "7", "Tab", "Tab", "Space", "Enter"):
        page.keyboard.press(keys)
    expect(page.get_by_text("Nothing left to decide")).to_be_visible()
    assert states() == {
        "A": "bought",
        "B": "rejected",
        "C": "deferred",
        "D": "bought",
        "E": "bought",
    }
    assert (case("D").team.name, case("D").remark) == ("Team Inland 1", "bitte bald")
    assert (case("E").subject_number, case("E").stock_remarks) == ("7", ["eilt"])


def test_keys_typed_ahead_of_a_slow_server_keep_their_meaning(page):
    held = []
    page.route("**/decide/", lambda route: held.append(route), times=1)
    page.keyboard.type("bnNOT braucht keiner\nd")
    shows(page, "A")
    held[0].continue_()
    shows(page, "D")
    assert [states()[name] for name in "ABCD"] == ["bought", "rejected", "deferred", "open"]
    assert case("B").remark == "braucht keiner"


def test_undo_goes_back_also_after_a_reload(page):
    page.keyboard.type("br")
    shows(page, "C")
    page.keyboard.type("u")
    shows(page, "B")
    page.reload()
    page.keyboard.type("u")
    shows(page, "A")
    assert set(states().values()) == {"open"}


def test_work_resumes_where_it_stopped(page, open_page, anna):
    page.keyboard.type("rjnhalb getippt")
    expect(page.locator("#decision").get_by_label("Note")).to_have_value("halb getippt")
    page.reload()
    shows(page, "C")
    expect(page.locator("#decision").get_by_label("Note")).to_have_value("halb getippt")
    next_day = open_page(anna)
    next_day.goto("/desk/")
    shows(next_day, "B")
    expect(next_day.locator("#total")).to_have_text("4 remain")


def test_passing_on_with_a_remark(page, open_page, karl):
    page.keyboard.type("pk")
    page.keyboard.press("Tab")
    page.keyboard.type("eher Recht\n")
    expect(page.locator(".row").first).to_contain_text("Passed to karl")
    his = open_page(karl)
    his.goto("/desk/")
    shows(his, "A")
    expect(his.locator("#sheet .notice")).to_have_text(re.compile("anna.*eher Recht"))


def test_the_second_person_sees_what_the_first_did(page, karl):
    decide(case("A").pk, karl, Decision(Action.REJECT))
    decide(case("C").pk, karl, Decision(Action.REJECT))
    page.keyboard.type("nTeam Inland 1 Wunsch\n")
    expect(page.get_by_role("alert")).to_contain_text("Rejected (karl")
    expect(page.locator("#decision").get_by_label("Note")).to_have_value("Team Inland 1 Wunsch")
    assert case("A").state == "rejected"
    page.keyboard.type("b")
    shows(page, "B")
    assert (case("A").state, case("A").remark) == ("bought", "Wunsch")
    page.keyboard.type("j")
    shows(page, "C")
    page.keyboard.type("b")
    expect(page.get_by_role("alert")).to_contain_text("Rejected (karl")
    assert case("C").state == "rejected"


def test_a_failed_save_is_plain_to_see_and_loses_no_text(page):
    failures = {"AB": lambda route: route.abort(), "BC": lambda route: route.fulfill(status=502)}
    for (name, following), fail in failures.items():
        page.route("**/decide/", fail, times=1)
        page.keyboard.type("nNOT zu teuer\n")
        expect(page.get_by_role("alert")).to_contain_text("Not saved")
        shows(page, name)
        assert case(name).state == "open"
        page.get_by_role("button", name="Try again").click()
        shows(page, following)
        expect(page.get_by_role("alert")).to_be_hidden()
        assert (case(name).state, case(name).remark) == ("rejected", "zu teuer")


def test_an_expired_login_loses_no_text(page, anna):
    make_user(Role.ADMIN)  # Without one, the sign-in page leads to the first set-up.
    anna.set_password("weit-und-breit")
    anna.save()
    Session.objects.all().delete()
    page.keyboard.type("nNOT zu teuer\n")
    expect(page.get_by_role("alert")).to_contain_text("no longer signed in")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in").click()
    opened.value.get_by_label("Username").fill("anna")
    opened.value.get_by_label("Password").fill("weit-und-breit")
    opened.value.get_by_role("button", name="Sign in").click()
    opened.value.wait_for_url(lambda url: "login" not in url)
    page.get_by_role("button", name="Try again").click()
    shows(page, "B")
    assert case("A").remark == "zu teuer"


def test_bulk_decisions_have_one_undo(page):
    page.keyboard.type("xjxr")
    expect(page.locator("#status")).to_have_text("Rejected: 2 titles")
    page.wait_for_load_state()
    page.keyboard.type("ad")
    expect(page.locator("#status")).to_have_text("Deferred: 3 titles")
    page.wait_for_load_state()
    page.keyboard.type("u")
    expect(page.locator("#total")).to_have_text("3 remain")
    assert [states()[name] for name in "ABCDE"] == ["rejected"] * 2 + ["open"] * 3


def test_no_title_is_skipped_at_the_end_of_a_page(page, monkeypatch):
    for module in ("listing", "views.desk"):
        monkeypatch.setattr(f"acquisition.review.{module}.PAGE", 2)
    page.reload()
    expect(page.locator(".row")).to_have_count(2)
    page.keyboard.type("rrrr")
    shows(page, "E")
    assert Case.objects.filter(state="open").count() == 1


def test_deciding_works_without_javascript(open_page, anna, offer):
    offer("C"), offer("B"), offer("A")
    page = open_page(anna, java_script_enabled=False)
    page.goto("/desk/")
    page.get_by_role("button", name="Reject").click()
    shows(page, "B")
    page.get_by_label("Select all").check()
    page.get_by_role("button", name="Defer").click()
    expect(page.get_by_text("Nothing left to decide")).to_be_visible()
    assert states() == {"A": "rejected", "B": "deferred", "C": "deferred"}


def test_claims_are_settled_by_keyboard(open_page):
    second, first = (make_case(workflow="deposit", state="unclear") for _ in range(2))
    page = open_page(make_user(Role.CLAIMS))
    page.goto("/claims/")
    page.keyboard.type("brSitz in Hessen\n")
    expect(page.get_by_text("Nothing left to decide")).to_be_visible()
    assert Case.objects.get(pk=first.pk).state == "open"
    assert Case.objects.get(pk=second.pk, state="not_owed").reason == "Sitz in Hessen"


def test_a_filter_is_made_and_a_title_brought_back_by_keyboard(page, offer):
    for name in ("Faust", "Tosca"):
        offer(name, "655  7 $a Programmheft")
    page.goto("/desk/")
    page.keyboard.type("h")
    expect(page.get_by_role("dialog")).to_contain_text("Programmheft2 open titles")
    assert accessibility_violations(page) == []
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    shows(page, "A")
    page.get_by_role("link", name="Filtered").click()
    shows(page, "Tosca")
    page.wait_for_load_state()
    page.keyboard.type("z")
    shows(page, "Faust")
    page.wait_for_load_state()
    page.keyboard.type("az")
    expect(page.get_by_text("Nothing here")).to_be_visible()


def test_rows_and_buttons_fit_a_laptop_and_a_phone(page, offer):
    for number in range(6):
        offer(
            f"Ein Titel, der sehr viel länger ist als eine Zeile, Teil {number}", "300    $a 9 S."
        )
    page.set_viewport_size({"width": 1366, "height": 768})
    page.reload()
    expect(page.locator(".row").nth(8)).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 390, "height": 664})
    expect(page.get_by_role("button", name="Reject")).to_be_in_viewport(ratio=1)
    assert page.locator(".top").bounding_box()["height"] < 50
    page.get_by_role("button", name="Menu").click()
    expect(page.get_by_role("link", name="All titles")).to_be_in_viewport()


def test_the_desk_is_accessible_with_everything_opened(page):
    page.keyboard.type("brde")
    expect(page.locator("#decision-team")).to_be_focused()
    assert accessibility_violations(page) == []
    page.emulate_media(color_scheme="dark")
    assert accessibility_violations(page) == []
    page.keyboard.press("Escape")
    page.keyboard.type("x?")
    expect(page.get_by_role("dialog")).to_be_visible()
    assert accessibility_violations(page) == []


@pytest.mark.exhaustive
def test_the_other_pages_are_accessible(open_page, offer):
    page, claim = open_page(make_user(Role.ADMIN)), make_case(workflow="deposit", state="unclear")
    about = [f"/titles/{claim.title_id}/{view}" for view in ("", "record/", "history/")]
    for url in ["/claims/", "/desk/", f"/cases/{offer().pk}/", "/titles/", "/preferences/", *about]:
        page.goto(url)
        assert accessibility_violations(page) == [], url
