import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial

import psutil
import pytest
import requests
from django.db import connection, transaction
from django.test import Client
from django.utils import timezone

from acquisition.ranking.models import Ranking
from jobs.models import Run, Schedule
from jobs.roles import Role
from tests.factories import make_case, make_user
from tests.tools import free_port, wait_until


def further_servers(serve):
    first = psutil.Process(serve.pid)
    return [each for each in living(first.children()) if each.cmdline() == first.cmdline()]


def living(processes):
    return [each for each in processes if each.is_running() and each.status() != "zombie"]


def answers(address):
    try:
        return requests.get(f"{address}/health/", timeout=30).status_code in (200, 503)
    except requests.ConnectionError:
        return False


def waiting_for_locks():
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_locks WHERE NOT granted AND database = "
            "(SELECT oid FROM pg_database WHERE datname = current_database())"
        )
        return cursor.fetchone()[0]


@pytest.fixture
def site(sichtung, settings):
    """A running `serve`, its address and an admin's cookies."""
    Schedule.objects.update(next_at=timezone.now() + timedelta(days=1))
    admin, client, port = make_user(Role.ADMIN), Client(), free_port()
    make_case(assignee=admin)
    Ranking.objects.create(assignee=admin)
    client.force_login(admin, "django.contrib.auth.backends.ModelBackend")
    serve = sichtung.start("serve", "--port", port, SICHTUNG_SECRET_KEY=settings.SECRET_KEY)
    address = f"http://127.0.0.1:{port}"
    wait_until(lambda: answers(address))
    wait_until(lambda: len(further_servers(serve)) == 3)
    return serve, address, {"sessionid": client.cookies["sessionid"].value}


def test_slow_requests_hold_up_no_other_and_all_ends_with_the_first(site, sichtung):
    serve, address, cookies = site
    get = partial(requests.get, cookies=cookies, timeout=60, allow_redirects=False)
    assert Ranking.objects.get().viewed_at is None  # Warming up has left no trace.
    with ThreadPoolExecutor(7) as pool:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("LOCK acquisition_case")
            stuck = [pool.submit(get, f"{address}/desk/") for _ in range(7)]
            wait_until(lambda: waiting_for_locks() >= 7)
            assert {get(f"{address}/runs/").status_code for _ in range(30)} == {200}
        assert {each.result().status_code for each in stuck} == {200}

    second = sichtung.run("web", "--port", address.rpartition(":")[2])
    assert "address already in use" in second.stderr

    further = further_servers(serve)
    serve.send_signal(signal.SIGTERM)
    assert serve.wait(60) == 0
    assert not living(further)


@pytest.mark.exhaustive
def test_each_starts_jobs_and_none_depends_on_another_or_outlives_a_kill(site):
    serve, address, cookies = site
    victim, *others = further_servers(serve)
    victim.kill()
    wait_until(lambda: not victim.is_running())
    token, schedule = "x" * 32, Schedule.objects.get(kind="clean_up")
    for number in range(1, 13):
        requests.post(
            f"{address}/schedules/{schedule.pk}/start/",
            {"csrfmiddlewaretoken": token},
            cookies=cookies | {"csrftoken": token},
            timeout=60,
        )
        run = Run.objects.filter(kind="clean_up").latest("pk")
        wait_until(Run.objects.filter(pk=run.pk, state=Run.State.DONE).exists)
        assert Run.objects.filter(kind="clean_up").count() == number
        assert Run.objects.get(pk=run.pk).sent_at == run.sent_at  # The scheduler did not step in.

    serve.kill()
    wait_until(lambda: not living(others))
