import pytest
from lxml import html

from acquisition.models import Case, Workflow
from acquisition.review.changes import Conflict, Refused
from acquisition.review.decisions import Action, Decision, decide, decide_many
from acquisition.review.undo import undo
from acquisition.routing.models import Rule
from acquisition.routing.route import route_period
from tests.acquisition.dispatch.support import text_of
from tests.acquisition.publications.records import BOOK, EPUB, PDF, mailed, states
from tests.acquisition.routing.helpers import imprint, routed
from tests.fixtures.browser import accessibility_violations

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def epub_too(db, starter_configuration):
    Rule.objects.filter(key="purchase").update(query="media_type=monograph")


@pytest.fixture
def work(anna):
    return routed(*PDF), routed(*EPUB), routed(*BOOK)


def rows(desk, query=""):
    found = html.fromstring(desk.get(f"/desk/{query}").text).xpath("//li[@data-case]")
    return [" ".join(row.text_content().split()) for row in found]


def buy(anna, title, form=None, action=Action.BUY):
    decision = Decision(action, form_id=form and form.cases.get().pk)
    return decide(title.cases.get().pk, anna, decision)


def test_three_forms_are_one_row_led_by_the_preferred_one(desk, work):
    assert states(*work) == [["merged"], ["merged"], ["open"]]
    (row,) = rows(desk)
    assert "Print · PDF · EPUB" in row
    assert len(rows(desk, "?state=all")) == 1
    assert len(rows(desk, f"?state=all&q={work[1].isbns[0]}")) == 1

    Workflow.objects.update(preferred_form="epub")
    route_period(work[0].day, work[0].day)
    assert states(*work) == [["merged"], ["open"], ["merged"]]


@pytest.mark.parametrize(
    "other",
    ["250 __ $a 2. Auflage", "245 10 $a Märkte im Wandel $n Band 2", imprint("Kiel", "Förde")],
)
def test_what_only_looks_alike_is_no_form(other):
    assert states(routed(*BOOK, "250 __ $a 1. Auflage"), routed(*EPUB, other)) == [["open"]] * 2


def test_the_chosen_form_is_mailed_and_the_others_are_settled(anna, work, teams, smtp):
    pdf, epub, book = work
    buy(anna, book, pdf)
    assert states(*work) == [["bought"], ["merged"], ["merged"]]
    assert epub.cases.get().merged_into == pdf.cases.get()
    assert mailed(smtp) == [pdf.record_id]
    assert "Both are wanted" not in text_of(smtp.messages[0])


@pytest.mark.parametrize("undone_at", [None, 0, 2])
def test_one_undo_reverts_all(anna, work, undone_at):
    group = buy(anna, work[2], work[0]).group
    outcome = undo(group, anna, None if undone_at is None else work[undone_at].pk)
    assert states(*work) == [["merged"], ["merged"], ["open"]]
    assert [event.case.title for event in outcome.events] == [work[2]]
    assert work[2].cases.get().merged.count() == 2


def test_nothing_is_undone_once_the_chosen_form_is_sent(anna, work, teams, smtp):
    group = buy(anna, work[2], work[0]).group
    mailed(smtp)
    with pytest.raises(Conflict):
        undo(group, anna, work[2].pk)
    assert states(*work) == [["sent"], ["merged"], ["merged"]]


def test_a_form_of_another_work_cannot_be_chosen(anna, work):
    with pytest.raises(Conflict):
        buy(anna, work[2], routed("245 10 $a Kochen"))


def test_a_second_form_takes_a_deliberate_step_and_the_mail_says_so(anna, work, teams, smtp):
    pdf, _epub, book = work
    buy(anna, book)
    with pytest.raises(Refused):
        buy(anna, pdf)
    buy(anna, pdf, action=Action.BUY_TOO)
    assert mailed(smtp) == sorted([pdf.record_id, book.record_id])
    assert text_of(smtp.messages[0]).count("is bought too. Both are wanted.") == 1


def test_a_form_that_was_deferred_on_its_own_is_not_bought_by_accident(anna, desk):
    pdf = routed(*PDF[:1], "245 10 $a Vorläufig")
    decide(pdf.cases.get().pk, anna, Decision(Action.DEFER))
    buy(anna, routed(*BOOK))
    routed(*PDF, f"001 {pdf.record_id}", "005 20260501120000.0")
    assert "Buy this form too" in desk.get(f"/cases/{pdf.cases.get().pk}/").text
    with pytest.raises(Refused, match="Another form"):
        buy(anna, pdf)
    with pytest.raises(Refused, match="Another form"):
        decide_many(pdf.cases.all(), anna, Decision(Action.BUY), lambda case: True)


def test_a_later_form_shows_the_earlier_decision(anna, desk):
    decide(routed(*PDF).cases.get().pk, anna, Decision(Action.REJECT))
    page = desk.get(f"/cases/{routed(*BOOK).cases.get().pk}/").text
    assert "Kauf: Rejected</span> decided by anna" in page
    assert rows(desk) == []


def test_the_row_says_when_another_form_is_held(desk, work):
    work[0].cases.update(holdings="held")
    assert "Another form is held" in rows(desk)[0]


def test_choosing_a_form_with_the_keyboard_and_undoing_it(open_page, anna, work):
    routed("245 10 $a Kochen", day="2020-01-01")
    page = open_page(anna)
    page.goto("/desk/")
    assert accessibility_violations(page) == []
    for key in ("f", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    page.get_by_text("To be bought: PDF").wait_for()
    assert Case.objects.get(state="bought").title == work[0]
    page.keyboard.press("u")
    page.get_by_text("To be bought: PDF").wait_for(state="detached")
    assert states(*work) == [["merged"], ["merged"], ["open"]]
