"""Real processes, killed without warning or working against each other."""

import threading

import pytest
from django.db import connection, transaction

from acquisition.dispatch.batches import create_batch
from acquisition.dispatch.due import Scope
from acquisition.dispatch.models import Batch
from acquisition.dispatch.plan import make_plan
from acquisition.models import Case
from jobs.models import Run
from jobs.runner import enqueue, execute_run
from sichtung.celery import app
from tests.acquisition.dispatch.support import bought, claim, once_each, send, times_mailed
from tests.tools import exhaustive, wait_until

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("teams")]

# When the sender dies, and the state of its batch once the next one has looked at it.
MOMENTS = [
    exhaustive("before", "sent"),
    exhaustive("during", "sent"),
    ("unanswered", "unknown"),
    exhaustive("after", "sent"),
]


def due_case(moment):
    case = bought()
    if moment == "during":  # More than the sockets can buffer, so the sender is stuck halfway.
        (parcel,) = make_plan(Scope()).parcels
        batch = create_batch(parcel, Scope(), Run.objects.create(kind="send_batches", state="done"))
        batch.attachments.create(name="big", content_type="a/b", size=1, content=bytes(8_000_000))
    return case


def kill_when_stalled(moody, sichtung, process):
    wait_until(moody.stalled.is_set)
    sichtung.kill(process)
    moody.stall = None


@pytest.fixture
def queue(redis_url):
    """Hands runs to the test's own Redis."""

    def put(run):
        with app.connection_for_write(redis_url) as broker:
            execute_run.apply_async([run.pk], connection=broker)

    return put


def finished(run):
    return wait_until(
        lambda: Run.objects.exclude(state__in=Run.UNFINISHED).filter(pk=run.pk).first()
    )


@pytest.mark.parametrize(("moment", "state"), MOMENTS)
def test_a_killed_command_sends_each_title_once(sichtung, moody, moment, state):
    case, moody.stall = due_case(moment), moment

    kill_when_stalled(moody, sichtung, sichtung.start("send_batches", EMAIL_URL=moody.url))
    run = send()

    assert (Batch.objects.get().state, run.state == "done") == (state, state == "sent")
    assert times_mailed(moody.messages) == once_each([case])


@pytest.mark.services
@pytest.mark.parametrize(("moment", "state"), MOMENTS)
def test_a_killed_worker_sends_each_title_once(sichtung, moody, redis_url, queue, moment, state):
    case, moody.stall = due_case(moment), moment
    variables = {"CELERY_BROKER_URL": redis_url, "EMAIL_URL": moody.url}
    run = enqueue("send_batches")
    queue(run)

    kill_when_stalled(moody, sichtung, sichtung.start("worker", **variables))
    sichtung.start("worker", **variables)
    queue(run)  # As the scheduler does with a run that has lost its worker.

    assert finished(run).attempts == 2
    assert Batch.objects.get().state == state
    assert times_mailed(moody.messages) == once_each([case])


@pytest.mark.services
def test_two_workers_send_each_title_once(sichtung, moody, redis_url, queue, teams):
    teams.update(most_titles=2)
    cases = [make() for make in (bought, claim) for _ in range(20)]
    moody.stall = "before"
    for _ in range(2):
        sichtung.start("worker", CELERY_BROKER_URL=redis_url, EMAIL_URL=moody.url)
    runs = [Run.objects.create(kind=kind) for kind in ["send_batches"] * 8 + ["deliver_mails"] * 4]
    for run in runs + runs:
        queue(run)

    wait_until(lambda: len(workers_with_a_run()) >= 2 and moody.stalled.is_set())
    moody.stall = None

    assert {finished(run).state for run in runs} == {"done"}
    assert len(moody.messages) == Batch.objects.count() == 20
    assert times_mailed(moody.messages) == once_each(cases)


def workers_with_a_run():
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT DISTINCT pid FROM pg_locks JOIN pg_database ON oid = database"
            " WHERE locktype = 'advisory' AND datname = current_database()"
        )
        return cursor.fetchall()


def test_an_undo_that_holds_the_row_wins(moody):
    undone, kept = bought(), bought()

    def send_and_close():
        send()
        connection.close()

    def sender_waits():
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted")
            return cursor.fetchone()

    sender = threading.Thread(target=send_and_close)
    with transaction.atomic():
        Case.objects.filter(pk=undone.pk).update(state="open")
        sender.start()
        wait_until(sender_waits)
    sender.join()

    assert times_mailed(moody.messages) == once_each([kept])
    assert Case.objects.get(pk=undone.pk).state == "open"
