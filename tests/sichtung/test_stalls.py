"""Real processes that are frozen, killed or refused."""

import os
import signal
import time
from datetime import timedelta

import pytest
import redis
import requests
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.utils import timezone

from jobs.models import Run, Schedule
from jobs.roles import Role
from jobs.troubles import find_troubles
from sichtung.serving import TICK_SECONDS
from tests.factories import make_user
from tests.harvest.servers import DAY, Server
from tests.tools import free_port, is_listening, wait_until

pytestmark = pytest.mark.exhaustive


def test_a_frozen_process_is_a_trouble(sichtung):
    def freeze(params, reply):
        os.killpg(process.pid, signal.SIGSTOP)

    with Server() as server:
        server.trouble = freeze
        process = sichtung.start("harvest", "--from", DAY, SICHTUNG_OAI_URL=server.url)
        wait_until(lambda: server.requests)
        assert "worker" not in find_troubles(timezone.now())
        later = timezone.now() + timedelta(minutes=16)
        assert "frozen: Harvest" in wait_until(lambda: find_troubles(later).get("worker"))
        sichtung.kill(process)


def test_serve_starts_its_database_again_as_soon_as_that_is_possible(new_installation, tmp_path):
    def is_healthy():
        return requests.get(f"http://127.0.0.1:{port}/health/?only=database", timeout=30).ok

    port, data = free_port(), tmp_path / "home" / "postgres"
    new_installation.start("serve", "--port", port)
    wait_until(lambda: is_listening(port) and is_healthy(), 300)
    obstacle = data / "postgresql.auto.conf"
    obstacle.write_text("cannot start")
    os.kill(int((data / "postmaster.pid").read_text().split()[0]), signal.SIGKILL)
    wait_until(lambda: "contains errors" in (data / "server.log").read_text())
    assert not is_healthy()
    obstacle.write_text("")
    wait_until(is_healthy, 60)


def test_a_refused_login_is_not_tried_again_at_every_tick(sichtung, tmp_path):
    def refuse(server, session, envelope, mechanism, login):
        sessions.add(session)
        return AuthResult(success=False, handled=False)

    make_user(Role.ADMIN, "chief")
    Schedule.objects.update(next_at=timezone.now() + timedelta(days=1))
    Run.objects.bulk_create(Run(kind="harvest", state="failed") for _ in range(3))
    sessions, port = set(), free_port()
    server = Controller(object(), "127.0.0.1", port, authenticator=refuse, auth_require_tls=False)
    server.start()
    sichtung.start("serve", "--port", free_port(), EMAIL_URL=f"smtp://a:old@127.0.0.1:{port}")
    wait_until(lambda: sessions)
    time.sleep(2.5 * TICK_SECONDS)
    server.stop()
    assert len(sessions) == 1


@pytest.mark.services
def test_a_stalled_redis_holds_up_nobody(sichtung, redis_url):
    def fires():
        before = Run.objects.count()
        Schedule.objects.filter(kind="clean_up").update(next_at=timezone.now())
        wait_until(lambda: Run.objects.count() > before)
        return Run.objects.update(state="done")

    redis_pid = redis.from_url(redis_url).info()["process_id"]
    sichtung.start("scheduler", CELERY_BROKER_URL=redis_url)
    fires()
    os.kill(redis_pid, signal.SIGSTOP)
    try:
        assert fires() < fires()
        queue = (
            "from jobs.runner import enqueue; print(enqueue('harvest').state)"  # As a page does.
        )
        result = sichtung.run("shell", "-c", queue, CELERY_BROKER_URL=redis_url)
    finally:
        os.kill(redis_pid, signal.SIGCONT)
    assert "queued" in result.stdout
    assert "The broker did not take" in result.stderr
