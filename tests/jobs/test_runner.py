import threading
from datetime import time

import pytest
from django.db import connection

from jobs import locks, registry, runner
from jobs.errors import Problem
from jobs.models import Run
from tests.tools import run_now

pytestmark = pytest.mark.django_db


@pytest.fixture
def calls(monkeypatch):
    seen = []

    def sample(run, fail=None):
        seen.append(run.pk)
        run.count(seen=1)
        run.progress("working")
        if fail:
            raise {"problem": Problem("The file is empty."), "bug": KeyError("x")}[fail]

    monkeypatch.setitem(registry.JOBS, "sample", registry.Job("Sample", sample, time(5), None))
    return seen


def test_a_finished_run_is_not_executed_again(calls):
    run = run_now("sample")
    runner.execute(run)
    assert (run.state, run.counts, calls) == ("done", {"seen": 1}, [run.pk])


@pytest.mark.parametrize(
    ("fail", "reason"), [("problem", "The file is empty."), ("bug", "KeyError")]
)
def test_a_failure_keeps_its_reason_and_counts(calls, fail, reason):
    run = run_now("sample", fail=fail)
    run.refresh_from_db()
    assert (run.state, run.counts) == ("failed", {"seen": 1})
    assert reason in run.error


def test_the_same_job_waits_in_the_queue_once(calls):
    assert (
        runner.enqueue("sample") == runner.enqueue("sample") != runner.enqueue("sample", fail="bug")
    )


def test_a_cancelled_run_does_not_start(calls):
    run = Run.objects.create(kind="sample", cancel_requested=True)
    assert (runner.execute(run).state, calls) == ("cancelled", [])


@pytest.mark.django_db(transaction=True)
def test_a_run_that_is_alive_elsewhere_is_left_alone(calls):
    run = runner.enqueue("sample")

    def second_worker():
        runner.execute_run(run.pk)
        connection.close()

    with locks.lock(runner.lock_name(run)):
        thread = threading.Thread(target=second_worker)
        thread.start()
        thread.join()
    assert calls == []
    assert runner.execute(run).state == "done"
