import itertools
import threading
import time
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from acquisition.checks import tasks
from acquisition.checks.check import check_cases
from acquisition.checks.due import due_cases
from acquisition.checks.settle import settle
from acquisition.models import Case
from acquisition.signals import cases_routed
from holdings.models import Catalogue, Library
from jobs.models import Run, Schedule
from jobs.runner import execute
from sichtung.demo.server import Reply
from tests.factories import make_case, make_isbn, make_title, make_user
from tests.holdings.catalogues import catalogued
from tests.tools import free_port, run_now

TODAY = timezone.localdate()


def in_threads(*functions):
    def work(function):
        try:
            function()
        finally:
            connection.close()

    threads = [threading.Thread(target=work, args=[each]) for each in functions]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def test_purchases_are_due_at_once_and_claims_after_their_grace_period(db):
    purchase, waiting = make_case(), make_case(workflow="deposit")
    ripe = make_case(workflow="deposit", due_on=TODAY, state="unclear")
    for state in ("merged", "not_owed", "rejected", "sent", "withdrawn"):
        make_case(state=state)
    assert set(due_cases()) == {purchase, ripe}
    assert set(due_cases(now=True, workflow="deposit")) == {waiting, ripe}


def test_an_answered_case_is_not_asked_again_unless_wanted(sru):
    case = make_case()
    assert run_now("check_holdings").counts == {"not_held": 1}
    assert run_now("check_holdings").counts == {}
    assert run_now("check_holdings", again=True).counts == {"not_held": 1}
    Case.objects.update(library=Library.objects.get(isil="DE-19"))
    assert list(due_cases()) == [case]


def test_a_claim_checked_early_is_checked_again_when_its_grace_period_ends(sru):
    make_case(workflow="deposit")
    assert run_now("check_holdings", now=True).counts == {"not_held": 1}
    assert not due_cases().exists()
    Case.objects.update(due_on=TODAY, checked_at=timezone.now() - timedelta(days=60))
    sru.add(catalogued())
    assert run_now("check_holdings").counts == {"held": 1}


def test_a_check_can_be_limited_to_a_period_media_types_and_subject_groups(db):
    old = make_case(make_title(day=TODAY - timedelta(days=9)))
    music = make_case(make_title(media_type="sheet_music", subject_groups=["330", "780"]))
    assert list(due_cases(last_day=str(TODAY - timedelta(days=1)))) == [old]
    assert list(due_cases(first_day=str(TODAY))) == [music]
    assert list(due_cases(media_types=["sheet_music", "map"])) == [music]
    assert list(due_cases(subject_groups=["780"])) == [music]


def test_routing_queues_a_check_and_a_schedule_retries(db):
    cases_routed.send(Case)
    assert Run.objects.filter(kind="check_holdings", state="queued").count() == 1
    assert Schedule.objects.get(kind="check_holdings").every_minutes == 60


def test_an_unknown_workflow_is_named(db):
    error = run_now("check_holdings", workflow="kauf").error
    assert error.startswith("There is no workflow “kauf”; choose one of: purchase, deposit")


def test_an_outage_pauses_a_workers_run_until_the_catalogue_is_back(sru, monkeypatch):
    monkeypatch.setattr(tasks, "PAUSES", (0.01, 0.01, 0.01))
    for word in "abcdefg":
        make_case(make_title(f"245 10 $a Titel{word}"))
    sru.meddle = lambda params: len(sru.requests) <= 12 and Reply(b"<html/>")
    run = execute(Run.objects.create(kind="check_holdings"))
    assert (run.state, run.counts) == ("done", {"not_held": 7})
    assert run.log.count("Paused until") == 2 and "B3Kat sent no SRU answer" in run.log


def test_an_outage_that_lasts_fails_the_run(sru, monkeypatch):
    monkeypatch.setattr(tasks, "PAUSES", (0.01,))
    for word in "abcdefg":
        make_case(make_title(f"245 10 $a Titel{word}"))
    sru.meddle = lambda params: Reply(b"", 500)
    run = execute(Run.objects.create(kind="check_holdings"))
    assert (run.state, run.counts) == ("failed", {"failed": 7})
    assert due_cases().count() == 7


def test_the_command_ends_with_one_sentence_when_the_catalogue_is_down(sichtung):
    Catalogue.objects.update(pause_ms=0)
    make_case(), make_case(workflow="deposit")
    done = sichtung.run(
        "check_holdings", "--now", SICHTUNG_SRU_URL=f"http://127.0.0.1:{free_port()}"
    )
    assert done.returncode == 1
    assert done.stderr == (
        "2 titles could not be checked and are left for the next run: "
        "B3Kat cannot be reached (Connection refused).\n"
    )
    assert set(Case.objects.values_list("holdings", flat=True)) == {"failed"}


@pytest.mark.django_db(transaction=True)
def test_two_runs_at_once_ask_once(sru):
    make_case()
    sru.meddle = lambda params: time.sleep(0.3)
    in_threads(*[lambda: run_now("check_holdings")] * 2)
    assert list(Run.objects.values_list("state", flat=True)) == ["done", "done"]
    assert len(sru.requests) == 1


@pytest.mark.django_db(transaction=True)
def test_the_pause_holds_across_workers(sru):
    for n in range(2):
        make_case(make_title(f"020 __ $a {make_isbn(n)}"))
    Catalogue.objects.update(pause_ms=50)
    arrivals = []
    sru.meddle = lambda params: arrivals.append(time.monotonic())
    in_threads(*[lambda: check_cases(Case.objects.all())] * 3)
    assert len(arrivals) == 6
    # Only a lower bound, which a slow machine cannot break.
    assert min(later - earlier for earlier, later in itertools.pairwise(arrivals)) >= 0.05


@pytest.mark.django_db(transaction=True)
def test_a_persons_answer_during_a_check_is_kept(sru):
    case, user = make_case(holdings="possibly_held"), make_user()
    sru.meddle = lambda params: in_threads(lambda: settle(case.pk, user, held=True))
    check_cases(Case.objects.all())
    assert Case.objects.get().holdings == "held"


@pytest.mark.django_db(transaction=True)
def test_an_answer_is_dropped_if_a_look_up_brought_the_isbn_meanwhile(sru):
    make_case(wants_print=True)
    sru.meddle = lambda params: in_threads(lambda: Case.objects.update(print_isbns=[make_isbn(1)]))
    check_cases(Case.objects.all())
    assert Case.objects.get().holdings == "unchecked"
