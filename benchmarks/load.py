"""Twenty people decide at once during a harvest: `python -m benchmarks.load [--beside PYTHON]`.

A real `serve` process on the embedded database harvests a week of Series O records from a loopback
server, on top of `--titles` stored ones. Until that run ends, each person opens a title and decides
on it over HTTP, again and again after a pause of `--pause` seconds, and reloads the list every
tenth time. Afterwards every decision that was answered with 200 must be in the database, with
exactly one event.

Disk use is the growth of all tables and indexes through that harvest, scaled to a million titles.
"""

import argparse
import os
import socket
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Event

import requests
from django.db import connection

from benchmarks import beside
from benchmarks.common import MANAGE, fill_titles, installation, rank_open_cases
from benchmarks.harvest import FIRST_DAY, LAST_DAY, records
from sichtung.demo.oai import OaiRecord, OaiStandIn
from sichtung.demo.sru import SruStandIn

LONGEST_SECONDS = 900
STATES = {"buy": "bought", "reject": "rejected", "defer": "deferred"}


class Person:
    def __init__(self, address: str, session: str, case_ids: list[int]) -> None:
        self.address, self.case_ids = address, case_ids
        self.browser = requests.Session()
        self.browser.cookies["sessionid"] = session
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.decided: dict[int, str] = {}
        self.errors = 0

    def work(self, over: Event, pause: float) -> None:
        for number, pk in enumerate(self.case_ids):
            if number % 10 == 0:
                self._ask("list", "GET", "/desk/")
            self._ask("title", "GET", f"/cases/{pk}/?part=sheet")
            action = list(STATES)[number % 3]
            headers = {
                "Accept": "application/json",
                "X-CSRFToken": self.browser.cookies["csrftoken"],
            }
            fields = {"action": action, "version": 0}
            if self._ask("decision", "POST", f"/cases/{pk}/decide/", data=fields, headers=headers):
                self.decided[pk] = STATES[action]
            if over.wait(pause):
                return
        sys.exit("A person ran out of titles before the harvest ended; raise --titles.")

    def _ask(self, kind: str, method: str, path: str, **options) -> bool:
        started = time.perf_counter()
        response = self.browser.request(
            method, self.address + path, timeout=120, allow_redirects=False, **options
        )
        self.seconds[kind].append(time.perf_counter() - started)
        self.errors += response.status_code != 200
        return response.status_code == 200


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--people", type=int, default=20)
    parser.add_argument("--titles", type=int, default=100_000)
    parser.add_argument("--records", type=int, default=15_200)
    parser.add_argument("--pause", type=float, default=1.0)
    beside.add_argument(parser)
    options = parser.parse_args()
    beside.run("benchmarks.load", options, lambda: _measure(options))


def _measure(options: argparse.Namespace) -> beside.Figures:
    with installation(), OaiStandIn(_week(options.records)) as dnb, SruStandIn([]) as catalogue:
        fill_titles(options.titles)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        people = _people(options.people, f"http://127.0.0.1:{port}")
        rank_open_cases()
        os.environ.update(SICHTUNG_OAI_URL=dnb.url, SICHTUNG_SRU_URL=catalogue.url)
        size = _database_bytes()
        beside.take_turn()
        command = [*MANAGE, "serve", "--port", str(port)]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
            try:
                server.stdout.readline()
                _decide_during_harvest(people, options.pause)
            finally:
                server.terminate()
        print(
            f"Disk: {(_database_bytes() - size) / options.records / 1000:.1f} GB per million titles"
        )
        return _report(people)


def _week(count: int) -> list[OaiRecord]:
    start = datetime.combine(FIRST_DAY, datetime.min.time(), UTC)
    return [
        OaiRecord(record_id, start + timedelta(days=7) * number / count, xml)
        for number, (record_id, xml) in enumerate(records(count))
    ]


def _people(count: int, address: str) -> list[Person]:
    from django.contrib.auth.models import Group, User
    from django.test import Client

    from acquisition.models import Case
    from acquisition.routing.models import Rule

    Rule.objects.filter(workflow=None).update(enabled=False)  # The corpus is from many years.
    purchases = Case.objects.filter(workflow__key="purchase", state="open")
    ids, people = list(purchases.values_list("pk", flat=True)), []
    for number in range(count):
        user = User.objects.create_user(f"librarian{number}")
        user.groups.set(Group.objects.filter(name="librarian"))
        Case.objects.filter(pk__in=ids[number::count]).update(assignee=user)
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        people.append(Person(address, client.cookies["sessionid"].value, ids[number::count]))
    with connection.cursor() as cursor:  # As autovacuum would, at some moment of the run.
        cursor.execute("VACUUM ANALYZE acquisition_case")
    return people


def _decide_during_harvest(people: list[Person], pause: float) -> None:
    from jobs.models import Run

    period = {"first": str(FIRST_DAY), "last": str(LAST_DAY)}
    run = Run.objects.create(kind="harvest", params=period, sent_at="2000-01-01T00:00Z")
    over, deadline = Event(), time.monotonic() + LONGEST_SECONDS
    with ThreadPoolExecutor(len(people)) as pool:
        shifts = [pool.submit(person.work, over, pause) for person in people]
        while not run.finished and time.monotonic() < deadline:
            time.sleep(0.5)
            run.refresh_from_db()
        over.set()
        for shift in shifts:
            shift.result()
    print(f"Harvest: {run.state} after {run.duration}, {run.counts} {run.error}")
    if run.state != Run.State.DONE:
        sys.exit(1)


def _database_bytes() -> int:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        return cursor.fetchone()[0]


def _report(people: list[Person]) -> beside.Figures:
    from django.db.models import Count, Q

    from acquisition.models import Case

    decided = {pk: state for person in people for pk, state in person.decided.items()}
    by_people = Count("events", filter=Q(events__user__isnull=False))
    stored = Case.objects.filter(pk__in=decided).annotate(count=by_people).in_bulk()
    lost = sum((stored[pk].state, stored[pk].count) != (state, 1) for pk, state in decided.items())
    errors = sum(person.errors for person in people)
    print(f"{len(people)} people: {len(decided)} decisions, {errors} errors, {lost} lost")
    if errors or lost:
        sys.exit(1)
    return {
        kind: [each for person in people for each in person.seconds[kind]]
        for kind in ("list", "title", "decision")
    }


if __name__ == "__main__":
    main()
