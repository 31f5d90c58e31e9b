"""The whole pipeline on PostgreSQL, Redis and real Celery workers."""

import os
import threading
from contextlib import ExitStack
from urllib.parse import quote

import pytest
import redis

from sichtung import embedded
from sichtung.demo.oai import OaiStandIn
from sichtung.demo.sru import SruStandIn
from sichtung.demo.titles import made_up_week
from tests.fixtures.processes import Sichtung
from tests.pipeline.deployment import Deployment
from tests.pipeline.world import FIRST_DAY, held_by, mailed_ids, oai_records

pytestmark = pytest.mark.services


def test_the_compose_commands_take_real_records_to_a_mailbox(
    sichtung, dnb_xml_files, smtp, redis_url
):
    records = oai_records(dnb_xml_files)
    with OaiStandIn(records) as dnb, SruStandIn(held_by("DE-12", r) for r in records[::4]) as sru:
        site = Deployment(
            sichtung,
            CELERY_BROKER_URL=os.environ.get("SICHTUNG_TEST_BROKER_URL", redis_url),
            EMAIL_URL=smtp.url,
            SICHTUNG_OAI_URL=dnb.url,
            SICHTUNG_SRU_URL=sru.url,
        )
        assert not site.is_healthy("web")
        for service in ("web", "worker", "scheduler"):
            site.start(service)
        site.set_up()
        site.sql("UPDATE jobs_schedule SET next_at = now() WHERE kind = 'harvest' RETURNING id")
        site.wait_for_run("harvest")
        bought = site.buy(3)
        site.start_job("send_batches")
        site.wait_for_jobs()
        assert all(map(site.is_healthy, ("web", "worker", "scheduler")))

    titles = site.titles()
    sent = [title["id"] for title in titles for case in title["cases"] if case["state"] == "sent"]
    assert len(titles) == len(records)
    assert len(sent) > len(bought) == 3
    assert mailed_ids(smtp.messages) == dict.fromkeys([*sent, *bought], 1)


class Stalling:
    """Holds one request until the test has done its damage."""

    stall_at = None

    def __enter__(self):
        self.stalled, self.released = threading.Event(), threading.Event()
        return super().__enter__()

    def answer(self, params):
        if len(self.requests) == self.stall_at:
            self.stalled.set()
            self.released.wait(120)
        return super().answer(params)


class StallingOai(Stalling, OaiStandIn):
    pass


class StallingSru(Stalling, SruStandIn):
    pass


def run_pipeline(home, redis_url, smtp, *, disturbed):
    """On a database of its own, so that restarting it harms nobody."""
    records = made_up_week(FIRST_DAY.date())
    socket = quote(str(embedded.socket_folder(home)), safe="")
    with ExitStack() as stack:
        stack.enter_context(embedded.running(home))
        dnb = stack.enter_context(StallingOai(records, page_size=10))
        sru = stack.enter_context(StallingSru(held_by("DE-12", r) for r in records[::4]))
        sichtung = Sichtung(SICHTUNG_HOME=str(home))
        stack.callback(sichtung.stop_all)
        site = Deployment(
            sichtung,
            DATABASE_URL=f"postgres://postgres@{socket}/postgres",
            CELERY_BROKER_URL=redis_url,
            EMAIL_URL=smtp.url,
            SICHTUNG_OAI_URL=dnb.url,
            SICHTUNG_SRU_URL=sru.url,
        )
        site.start("web")
        site.start("scheduler")
        workers = [site.start("worker")]
        site.set_up()
        dnb.stall_at, sru.stall_at = (7, 3) if disturbed else (None, None)
        site.start_job("harvest")

        if disturbed:
            assert dnb.stalled.wait(120)
            sichtung.kill(workers.pop())
            dnb.released.set()
            site.start_job("clean_up")
            assert redis.from_url(redis_url).llen("sichtung") > 0
            redis.from_url(redis_url).flushall()
        while len(workers) < 2:
            workers.append(site.start("worker"))
        if disturbed:
            assert sru.stalled.wait(180)
            embedded.stop(home)
            embedded.start(home)
            sru.released.set()

        site.wait_for_jobs()
        site.buy(5)
        site.start_job("send_batches")
        site.wait_for_jobs()
        repeated = site.sql("SELECT DISTINCT kind FROM jobs_run WHERE attempts > 1 ORDER BY kind")
        assert disturbed == ({("check_holdings",), ("harvest",)} <= set(repeated))
        mailed, smtp.messages = mailed_ids(smtp.messages), []
        return site.titles(), mailed


def test_a_killed_worker_an_emptied_broker_and_a_restarted_database_change_nothing(
    tmp_path, redis_url, smtp
):
    titles, mailed = run_pipeline(tmp_path / "calm", redis_url, smtp, disturbed=False)
    assert len(titles) > 200
    assert len(mailed) > 50
    assert set(mailed.values()) == {1}
    assert run_pipeline(tmp_path / "wild", redis_url, smtp, disturbed=True) == (titles, mailed)
