from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from django.db import connection

from acquisition.concordances.models import Concordance
from acquisition.lookups.models import PageLookup
from acquisition.models import Case, Event
from acquisition.routing import route
from acquisition.routing.assign import assignee_for, unassigned
from acquisition.routing.models import Rule
from acquisition.routing.route import route_pending
from acquisition.routing.usage import users_of
from acquisition.signals import cases_routed
from harvest.models import Title, Unrouted
from harvest.signals import titles_stored
from jobs.errors import Problem
from tests.acquisition.routing.helpers import (
    BAVARIA,
    PRINT,
    changed,
    edit_rule,
    imprint,
    leader,
    routed,
    where,
)
from tests.factories import make_case, make_isbn, make_title, make_user
from tests.tools import run_now

pytestmark = pytest.mark.django_db

OWED = (PRINT, BAVARIA, imprint("Passau"))
GRIN = (imprint("München", "GRIN Verlag"), "925 p_ $a pd")
FREE = "506 0_ $a Open Access"


@pytest.fixture(autouse=True)
def no_look_up(starter_configuration):
    """These tests play the look-up's part themselves."""
    PageLookup.objects.all().delete()


def withdraw(title, withdrawn=True):
    Title.objects.filter(pk=title.pk).update(withdrawn=withdrawn)
    Unrouted.objects.get_or_create(title=title)
    route_pending()


def test_stored_titles_are_routed_and_announced():
    title, heard = make_title(*OWED, day=date(2026, 3, 2)), []

    def listen(**_):
        heard.append(Case.objects.count())

    cases_routed.connect(listen)
    titles_stored.send(None, run=None)
    case = title.cases.get()
    assert (case.workflow.key, case.library.isil, case.due_on) == (
        "deposit",
        "DE-12",
        date(2026, 5, 1),
    )
    assert heard == [1]
    assert not route_pending()


def test_the_librarian_is_chosen_by_media_type_then_by_main_subject_group():
    economist = make_user(subject_groups=["330"])
    serials = make_user(media_types=["journal"])
    make_user(subject_groups=["330"])
    assert routed().cases.get().assignee == economist
    assert assignee_for(routed(leader("as"))) == serials
    assert routed(*OWED).cases.get().assignee is None
    edit_rule("purchase", assignee=serials)
    assert routed().cases.get().assignee == serials


def test_an_uncovered_title_is_unassigned_until_somebody_takes_the_subject_on():
    make_user(subject_groups=["330"])
    case = routed("082 74 $a 340 $a 330 $2 23sdnb").cases.get()
    assert list(unassigned()) == [case]
    lawyer = make_user(subject_groups=["340"])
    assert list(lawyer.cases.all()) == [case]


def test_a_changed_title_moves_while_its_case_is_untouched():
    title = routed()
    changed(title, *OWED)
    assert where(title) == [("deposit", "open", "Niederbayern")]
    case = title.cases.get()
    assert (case.version, case.events.get().action) == (1, "rerouted")
    changed(title, FREE)
    assert where(title) == []


@pytest.mark.parametrize(
    "values", [{"state": "rejected", "touched": True}, {"touched": True}, {"state": "sent"}]
)
def test_a_changed_title_keeps_a_touched_case_and_gets_no_second_one(values):
    title = routed()
    title.cases.update(**values)
    before = list(title.cases.values())
    changed(title, *OWED)
    changed(title, FREE)
    assert list(title.cases.values()) == before


def test_holdings_are_reset_only_by_other_numbers_or_another_library():
    title = routed()

    def holdings_after(*lines):
        title.cases.update(holdings="held")
        return changed(title, *lines).cases.get().holdings

    isbn = f"020 __ $a {make_isbn(1)}"
    assert holdings_after("245 10 $a Anders") == "held"
    assert holdings_after(isbn) == "unchecked"
    edit_rule("online-deposit", enabled=True)
    assert holdings_after(isbn, BAVARIA, imprint("Passau")) == "unchecked"


def test_a_withdrawn_title_closes_an_untouched_case_and_flags_a_decided_one():
    untouched, decided, never_routed = routed(), routed(), make_title(withdrawn=True)
    decided.cases.update(state="bought", touched=True)
    for gone, expected in ((True, ("withdrawn", False)), (False, ("open", False))):
        withdraw(untouched, gone)
        withdraw(decided, gone)
        assert untouched.cases.values_list("state", "flagged").get() == expected
        assert decided.cases.values_list("state", "flagged").get() == ("bought", gone)
    assert where(never_routed) == []


@pytest.mark.parametrize("state", ["not_owed", "unclear"])
def test_routing_again_by_the_same_rule_keeps_what_a_look_up_found(state):
    title = routed(*GRIN)
    found = {"state": state, "reason": "Hausarbeit", "print_isbns": [make_isbn(1)]}
    title.cases.update(**found)
    Event.objects.create(case=title.cases.get(), action="looked_up")
    changed(title, *GRIN, "245 10 $a Anders")
    withdraw(title)
    withdraw(title, False)
    assert title.cases.values(*found).get() == found
    changed(title)
    assert title.cases.values(*found).get() == {"state": "open", "reason": "", "print_isbns": []}


@pytest.mark.parametrize("lose", [withdraw, changed, lambda title: changed(title, FREE)])
def test_a_merged_case_reopens_when_the_case_that_covered_it_goes(lose):
    first, second = routed(*GRIN), routed(*GRIN)
    second.cases.update(state="merged", merged_into=first.cases.get())
    lose(first)
    assert second.cases.values_list("state", "merged_into").get() == ("open", None)


def test_titles_wait_while_a_list_is_missing():
    music = Concordance.objects.get(key="music_publishers")
    assert users_of(music) == [Rule.objects.get(key="purchase")]
    Concordance.objects.filter(pk=music.pk).update(key="renamed")
    title = make_title()
    with pytest.raises(Problem, match=r"rule “Kauf”.*no list “music_publishers”"):
        route_pending()
    Concordance.objects.filter(pk=music.pk).update(key=music.key)
    assert run_now("route_titles").counts == {"new_cases": 1}
    assert where(title) == [("purchase", "open", None)]


def test_rules_are_applied_to_a_period_except_to_decided_cases():
    march, april = date(2026, 3, 2), date(2026, 4, 2)
    inside, outside = routed(day=march), routed(day=april)
    decided = make_case(make_title(day=march), state="rejected", touched=True).title
    edit_rule("deposit", query="online=yes")
    run = run_now("apply_rules", first="2026-03-01", last="2026-03-31")
    assert run.counts == {"changed_cases": 1}
    workflows = [title.cases.get().workflow.key for title in (inside, outside, decided)]
    assert workflows == ["deposit", "purchase", "purchase"]


@pytest.mark.django_db(transaction=True)
def test_concurrent_runs_route_each_title_once(monkeypatch):
    monkeypatch.setattr(route, "BATCH", 5)
    for _ in range(20):
        make_title()

    def work(_):
        try:
            return route_pending()["new_cases"]
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        assert sum(pool.map(work, range(3))) == Case.objects.count() == 20
