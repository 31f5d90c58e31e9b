"""The German catalogue is complete, and reaches pages and mails."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from django.urls import reverse
from django.utils import translation

from acquisition.dispatch.models import Team
from holdings.models import Holdings
from jobs.models import Run
from tests.acquisition.dispatch.support import claim, files_of, send, text_of
from tests.factories import make_user
from tests.tools import need_tool, run_now

ROOT = Path(__file__).parents[2]
CATALOGUE = "locale/de/LC_MESSAGES/django.po"
SOURCES = ("acquisition", "harvest", "holdings", "jobs", "sichtung", "templates")
# Format fields, the placeholders of letters, markup, and the sign for a bold line.
PLACEHOLDER = re.compile(r"%\(\w+\)\w|%.|\{\w+\}|</?\w+>|^# ")


def messages_in(folder):
    with (folder / CATALOGUE).open("rb") as file:
        return [message for message in read_po(file) if message.id]


def forms(message):
    if message.pluralizable:
        return list(zip(message.id, message.string, strict=True))
    return [(message.id, message.string)]


def test_every_message_in_the_source_is_translated(tmp_path, monkeypatch):
    need_tool("xgettext")
    for name in (*SOURCES, "locale"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))

    # The project's LOCALE_PATHS would lead back to the real catalogue.
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE", raising=False)
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "de"]
    subprocess.run(command, cwd=tmp_path, check=True)

    messages = messages_in(tmp_path)
    assert any(message.locations for message in messages)
    lacking = [m.id for m in messages if m.fuzzy or not all(german for _, german in forms(m))]
    assert lacking == []


def test_translations_keep_their_placeholders():
    differing = [
        german
        for message in messages_in(ROOT)
        for english, german in forms(message)
        if sorted(PLACEHOLDER.findall(english)) != sorted(PLACEHOLDER.findall(german))
    ]
    assert differing == []


def test_a_german_browser_gets_german_pages(client, db):
    client.force_login(make_user())

    page = client.get(reverse("review:desk"), headers={"Accept-Language": "de-DE"}).text

    assert '<html lang="de"' in page
    assert "Arbeitsplatz" in page
    assert "Abmelden" in page


def test_a_german_team_gets_german_mails_and_letters(db, smtp):
    Team.objects.update(addresses=["team@library.example"], language="de")
    claim()

    send(now=True)

    (mail,) = smtp.messages
    assert mail["Subject"].endswith("(1 Titel)")
    assert "Die folgenden Titel sind ablieferungspflichtig" in text_of(mail)
    (letter,) = [data for name, data in files_of(mail).items() if "_brief-01_" in name]
    assert b"Anforderung von Pflichtexemplaren" in letter


@pytest.mark.parametrize("name", sorted(set(Holdings.values) - {Holdings.UNCHECKED}))
def test_the_counts_of_a_holdings_check_have_german_labels(name):
    with translation.override("de"):
        ((label, _),) = Run(counts={name: 1}).labelled_counts

    assert label != name.replace("_", " ")


@pytest.mark.django_db
def test_a_reason_from_a_job_s_thread_is_in_the_language_of_the_run(tmp_path):
    path = tmp_path / "empty.xml"
    path.touch()
    with translation.override("de"):
        run = run_now("import_records", paths=[str(path)])
    assert "leer" in run.error
