import threading
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from acquisition.models import Case
from harvest import days
from harvest.harvesting import lock_name
from harvest.models import HarvestDay, SetAside, Source, Title
from harvest.retention import prune_titles
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run, Schedule
from sichtung.demo.server import Reply
from tests.harvest.servers import DAY, edit, oai_record, on_second_page
from tests.tools import exhaustive, free_port, run_now, wait_until

pytestmark = pytest.mark.django_db
NEXT = DAY + timedelta(days=1)
LATER = "005 20260303120000.0"


def harvest(first=DAY, last=None, **params):
    return run_now("harvest", first=str(first), last=str(last or first), **params)


def outcomes(run):
    names = ("new", "changed", "unchanged", "withdrawn", "set_aside")
    assert run.counts["received"] == sum(run.counts[name] for name in names)
    return {name: run.counts[name] for name in names if run.counts[name]}


def states():
    return list(HarvestDay.objects.values_list("state", "received"))


def ago(number):
    return days.today() - timedelta(days=number)


def asked_days(server):
    return [each["from"][:10] for each in server.requests if "from" in each]


def test_days_are_harvested_and_routed(server):
    run = harvest(DAY, NEXT)
    assert (run.state, outcomes(run)) == ("done", {"new": 12})
    assert states() == [("done", 12), ("done", 0)]
    assert set(Title.objects.values_list("day", "unrouted")) == {(DAY, None)}
    assert Case.objects.count() == 12
    assert outcomes(harvest()) == {"unchanged": 12}


def test_a_title_in_two_series_is_one_title(server):
    server.records.append(oai_record(1, oai_set="dnb:wv:reiheA"))
    Source.objects.filter(key="A").update(enabled=True)
    assert outcomes(harvest()) == {"new": 12, "unchanged": 1}
    assert HarvestDay.objects.count() == 2


def test_the_first_harvest_takes_a_week_and_today_stays_open(server):
    assert Schedule.objects.get(kind="harvest").enabled
    run_now("harvest")
    assert asked_days(server) == [str(ago(number)) for number in range(7, -1, -1)]
    assert [state for state, _ in states()] == ["done"] * 7 + ["partial"]


def test_late_records_of_recent_days_are_found(server):
    run_now("harvest")
    server.records += [oai_record(20, day=ago(5)), oai_record(21, day=ago(0), second=0)]
    assert outcomes(run_now("harvest")) == {"new": 2}


def test_it_catches_up_after_downtime_and_leaves_settled_days_alone(server):
    harvest(ago(30), ago(20))
    HarvestDay.objects.update(started_at=timezone.now() - timedelta(days=19))
    harvest(ago(0))
    server.requests.clear()
    run_now("harvest")
    assert asked_days(server) == [str(ago(number)) for number in range(26, -1, -1)]


def test_a_look_at_old_days_does_not_start_years_of_catching_up(server):
    harvest()
    run_now("harvest")
    assert HarvestDay.objects.count() == 9


def test_a_failed_day_is_visible_and_the_next_run_completes_it(server):
    server.trouble = lambda params, reply: b'"001">7<' in reply.body and Reply(b"", 500)
    run = harvest(DAY, NEXT)
    assert (run.state, outcomes(run)) == ("failed", {"new": 11})
    assert f"unfinished, {DAY}: the records of 01:10:00 UTC" in run.error
    assert states() == [("failed", 11), ("done", 0)]
    assert Case.objects.count() == 11
    server.trouble = None
    run = run_now("harvest")
    assert (run.state, outcomes(run)) == ("done", {"new": 1})
    assert states()[0] == ("done", 12)


def test_a_day_with_a_wrong_count_is_not_done(server):
    server.trouble = lambda params, reply: edit(b'ListSize="12"', b'ListSize="13"')(reply)
    assert "announced 13 records, but sent 12" in harvest().error
    assert states() == [("failed", 12)]
    server.trouble = None
    assert harvest().state == "done"


def test_a_server_that_is_down_is_tried_for_one_day_only(settings, pauses):
    settings.OAI_URL = f"http://127.0.0.1:{free_port()}/"
    run = harvest(DAY, DAY + timedelta(days=29))
    assert run.error.endswith("cannot be harvested: Connection refused.")
    assert sum(pauses) < 5
    assert states() == [("failed", 0)] + [("waiting", 0)] * 29


def test_an_unreadable_record_is_set_aside_until_it_comes_readable(server):
    server.trouble = on_second_page(edit(b'"001">7</controlfield>', b'"001">7<'), times=2)
    assert outcomes(harvest()) == {"new": 11, "set_aside": 1}
    assert outcomes(harvest()) == {"unchanged": 11, "set_aside": 1}
    record = SetAside.objects.get()
    assert (record.record_id, record.day, record.resolved) == ("7", DAY, False)
    assert "not well-formed" in record.reason
    assert bytes(record.raw) == server.records[6].marcxml.replace(b">7</controlfield>", b">7<")
    assert outcomes(run_now("harvest")) == {"new": 1, "unchanged": 11}
    assert SetAside.objects.get().resolved


def test_a_live_header_without_metadata_is_set_aside(server):
    server.records[0] = server.records[0]._replace(marcxml=b"")
    assert outcomes(harvest()) == {"new": 11, "set_aside": 1}
    assert bytes(SetAside.objects.get().raw).endswith(b"</header></record>")


def test_a_bare_ampersand_and_control_characters_are_mended(server):
    server.trouble = on_second_page(edit(b"im Wandel", b"& Wan\x02del"))
    assert outcomes(harvest()) == {"new": 12}
    assert Title.objects.filter(title="Märkte & Wandel", faults=["repaired"]).count() == 5
    assert Title.objects.filter(title="Märkte im Wandel", faults=[]).count() == 7


def test_a_change_is_routed_again_but_undoes_no_decision(server):
    harvest()
    Case.objects.filter(title__record_id="1").update(state="rejected", touched=True)
    free = ["506 0_ $a Open Access", LATER]
    server.records = [oai_record(1, *free, day=NEXT), oai_record(2, *free, day=NEXT)]
    assert outcomes(harvest(NEXT)) == {"changed": 2}
    changed = Title.objects.filter(access="free", day=DAY)
    assert dict(changed.values_list("record_id", "cases__state")) == {"1": "rejected", "2": None}
    assert changed[0].record.parse().values("506", "a") == ["Open Access"]


@pytest.mark.parametrize("with_metadata", [True, False])
def test_a_deletion_withdraws_the_title_and_flags_a_decided_case(server, with_metadata):
    harvest()
    Case.objects.filter(title__record_id="1").update(state="bought", touched=True)
    deletion = oai_record(1, day=NEXT, deleted=True)
    server.records.append(deletion if with_metadata else deletion._replace(marcxml=b""))
    assert outcomes(harvest(NEXT)) == {"withdrawn": 1}
    assert outcomes(harvest(DAY, NEXT)) == {"unchanged": 13}
    case = Case.objects.get(title__withdrawn=True)
    assert (case.title.record_id, case.state, case.flagged) == ("1", "bought", True)


def test_a_deletion_that_comes_first_still_withdraws_the_title(server):
    server.records.append(oai_record(1, day=NEXT, deleted=True)._replace(marcxml=b""))
    harvest(NEXT)
    assert not Title.objects.exists()
    harvest()
    assert Title.objects.get(record_id="1").withdrawn
    assert Case.objects.filter(state="open").count() == 11


def test_a_pruned_title_never_comes_back(server):
    server.records = [oai_record(n, "506 0_ $a Open Access") for n in (1, 2)]
    harvest()
    assert prune_titles(Title.objects.filter(record_id="1", cases=None)) == 1
    server.records.append(oai_record(1, LATER, day=NEXT))
    assert outcomes(harvest(DAY, NEXT)) == {"unchanged": 3}
    assert Title.objects.get().record_id == "2"


def test_two_harvests_of_one_source_cannot_overlap(server):
    held, release = threading.Event(), threading.Event()
    name = lock_name(Source.objects.get(key="O"))

    def hold():
        with locks.lock(name):
            held.set()
            release.wait()
        connection.close()

    other = threading.Thread(target=hold)
    other.start()
    held.wait()
    same, beside = harvest(), harvest(series=["A"])
    release.set()
    other.join()
    assert "is being harvested by another run" in same.error
    assert beside.state == "done"
    assert not Title.objects.exists()


def test_the_next_page_downloads_while_one_is_stored(server, monkeypatch):
    requests_seen = []

    def slow_progress(run, step, done=0, total=None):
        if done == 5:
            requests_seen.append(wait_until(lambda: server.requests[2:], seconds=20))

    monkeypatch.setattr(Run, "progress", slow_progress)
    assert harvest().state == "done"
    assert requests_seen


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--from 2024-03-06 --until 2024-03-05", "lies after the last day"),
        ("--from 2999-01-01", "lies in the future"),
        ("--from gestern", "not a day of the form"),
        ("--until 2024-03-05", "needs --from"),
        ("--series X", "no series X to harvest; choose from A, B, H, M, O"),
    ],
)
def test_bad_arguments_get_one_sentence(server, arguments, message):
    with pytest.raises(Problem, match=message):
        call_command("harvest", *arguments.split())
    assert not server.requests


@pytest.mark.parametrize("pages", [exhaustive(0), 1, exhaustive(2), exhaustive(3)])
def test_a_killed_harvest_resumes_to_the_same_titles(server, sichtung, pages):
    server.records.append(oai_record(13, day=NEXT))
    killed = threading.Event()
    server.trouble = lambda params, reply: len(server.requests) > pages and killed.wait() and None
    process = sichtung.start("harvest", "--from", DAY, "--until", NEXT, SICHTUNG_OAI_URL=server.url)
    reached = (
        [("running", 5 * pages), ("waiting", 0)] if pages < 3 else [("done", 12), ("running", 0)]
    )
    wait_until(lambda: len(server.requests) > pages and states() == reached)
    sichtung.kill(process)
    killed.set()
    with locks.lock(lock_name(Source.objects.get(key="O"))):
        server.requests.clear()

    assert harvest(DAY, NEXT).state == "done"
    assert len(server.requests) == 4 - pages
    assert states() == [("done", 12), ("done", 1)]
    assert sorted(map(int, Case.objects.values_list("title__record_id", flat=True))) == [
        *range(1, 14)
    ]
