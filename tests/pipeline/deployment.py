"""The services of docker-compose.yml as local processes, driven through the web application."""

import json
from pathlib import Path

import psycopg
import requests
import yaml

from tests.pipeline.world import SET_UP
from tests.tools import free_port, is_listening, wait_until

COMPOSE = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())


class Deployment:
    def __init__(self, sichtung, **variables):
        self.sichtung, self.port, self.browser = sichtung, free_port(), requests.Session()
        sichtung.variables |= variables

    def start(self, service):
        return self.sichtung.start(*self._arguments(COMPOSE["services"][service]["command"]))

    def is_healthy(self, service):
        check = COMPOSE["services"][service]["healthcheck"]["test"][1:]
        return self.sichtung.run(*self._arguments(check)).returncode == 0

    def set_up(self):
        wait_until(lambda: is_listening(self.port))
        password = "Zettelkasten-1558"
        ask = "from sichtung.views.setup import setup_code; print(setup_code())"
        link = (
            f"/accounts/setup/?code={self.sichtung.run('shell', '-v0', '-c', ask).stdout.strip()}"
        )
        self.post(link, username="chief", password1=password, password2=password)
        assert self.sichtung.run("shell", "-v0", "-c", SET_UP).returncode == 0
        self.sql("UPDATE jobs_schedule SET next_at = now() + interval '1 day' RETURNING id")

    def post(self, path, **fields):
        address = f"http://127.0.0.1:{self.port}"
        self.browser.get(f"{address}/accounts/reset/")
        token = {"csrfmiddlewaretoken": self.browser.cookies["csrftoken"]}
        self.browser.post(address + path, fields | token).raise_for_status()

    def sql(self, query, *params):
        with psycopg.connect(self.sichtung.variables["DATABASE_URL"]) as connection:
            return connection.execute(query, params).fetchall()

    def start_job(self, kind):
        [(schedule,)] = self.sql("SELECT id FROM jobs_schedule WHERE kind = %s", kind)
        self.post(f"/schedules/{schedule}/start/")

    def wait_for_run(self, kind):
        wait_until(lambda: self.sql("SELECT id FROM jobs_run WHERE kind = %s", kind))
        self.wait_for_jobs()

    def wait_for_jobs(self):
        unfinished = "SELECT id FROM jobs_run WHERE state IN ('queued', 'running')"
        wait_until(lambda: not self.sql(unfinished), seconds=300)
        assert self.sql("SELECT kind, error FROM jobs_run WHERE state <> 'done'") == []

    def buy(self, count):
        cases = self.sql(
            "SELECT c.id, version, record_id FROM acquisition_case c "
            "JOIN harvest_title t ON t.id = title_id "
            "JOIN acquisition_workflow w ON w.id = workflow_id "
            "WHERE w.key = 'purchase' AND holdings = 'not_held' ORDER BY record_id LIMIT %s",
            count,
        )
        for case, version, _record_id in cases:
            self.post(f"/cases/{case}/decide/", action="buy", version=version)
        return [record_id for _case, _version, record_id in cases]

    def titles(self):
        lines = self.sichtung.run("titles").stdout.splitlines()
        titles = sorted(map(json.loads, lines), key=lambda title: title["id"])
        for case in (case for title in titles for case in title["cases"]):
            case["sent_at"] = bool(case["sent_at"])
        return titles

    def _arguments(self, command):
        """Only the address differs from the container's."""
        assert command[0] == "sichtung"
        local = {"0.0.0.0": "127.0.0.1", "8000": self.port}
        return [local.get(argument, argument) for argument in command[1:]]
