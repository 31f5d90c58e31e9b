import json
import signal
from collections import Counter

import psutil
import pytest
import requests

from acquisition.dispatch.correspondence.posting import open_letters
from acquisition.dispatch.models import Batch
from acquisition.models import Case, Region
from harvest.models import MediaType, Title
from sichtung.demo.history import HISTORY_ID
from sichtung.demo.pipeline import demo_library
from sichtung.demo.titles import MADE_UP
from tests.factories import make_marcxml
from tests.tools import free_port, wait_until


def test_the_made_up_week_shows_everything(demo):
    assert Title.objects.count() == Title.objects.filter(notes__contains=[MADE_UP]).count() > 200
    assert set(Title.objects.values_list("media_type", flat=True)) == set(MediaType)
    cases = Case.objects.all()
    assert {case.workflow.key for case in cases} == {"purchase", "deposit", "official"}
    assert set(Region.objects.filter(parts=None)) <= {case.region for case in cases}
    assert {case.holdings for case in cases} == {"held", "possibly_held", "not_held"}
    assert {case.state for case in cases} == {"open", "unclear", "sent", "merged"}
    districts = Counter(
        batch.subject.split("PV_")[-1].split("_")[0] for batch in Batch.objects.all()
    )
    assert all(districts[code] == 1 for code in ("obb", "ndb", "opf", "ofr", "mfr", "ufr", "schw"))


def test_the_demo_has_complete_letters_and_some_to_e_mail(demo):
    letters = [letter for batch in Batch.objects.all() for letter in open_letters(batch)]
    complete = [letter for letter in letters if letter.address and not letter.missing_terms]
    assert {letter.team.workflow.key for letter in complete if letter.email} == {
        "deposit",
        "official",
    }
    assert not all(letter.address for letter in letters)
    assert not Batch.objects.exclude(to="").exists()


@pytest.mark.django_db
def test_the_demo_takes_the_users_own_files(settings, tmp_path):
    settings.DEMO = settings.OAI_URL = settings.SRU_URL = ""  # So that they are put back.
    path = tmp_path / "own.xml"
    path.write_bytes(make_marcxml("245 10 $a Mein eigener Titel"))
    with demo_library([path]):
        assert [str(case.title) for case in Case.objects.exclude(holdings="unchecked")] == [
            "Mein eigener Titel"
        ]


@pytest.mark.exhaustive
def test_a_decision_outlasts_ctrl_c_which_leaves_no_process(new_installation, tmp_path):
    port, log = free_port(), tmp_path / "log"
    address = f"http://127.0.0.1:{port}"
    with log.open("w") as output:
        unused = "postgres://nobody@127.0.0.1:1/production"
        process = new_installation.start("demo", "--port", port, output=output, DATABASE_URL=unused)
    wait_until(lambda: "is running at" in log.read_text() or process.poll() is not None)
    with requests.Session() as browser:
        browser.get(f"{address}/accounts/login/")
        login = {"username": "librarian", "password": "demo"}
        desk = browser.post(f"{address}/accounts/login/", with_token(browser, login))
        decide = desk.text.split("/decide/")[0].rpartition('"')[2]
        decision = with_token(browser, {"action": "reject", "version": 0})
        browser.post(f"{address}{decide}/decide/", decision).raise_for_status()

    home = tmp_path / "home" / "demo"
    server = psutil.Process(int((home / "postgres" / "postmaster.pid").read_text().split()[0]))
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 0
    assert not server.is_running() or server.status() == psutil.STATUS_ZOMBIE
    assert "Traceback" not in log.read_text()

    assert " 0 new" in new_installation.run("demo", "--no-serve").stdout
    lines = new_installation.run("titles", SICHTUNG_HOME=str(home)).stdout.splitlines()
    week = [title for title in map(json.loads, lines) if int(title["id"]) < HISTORY_ID]
    states = Counter(case["state"] for title in week for case in title["cases"])
    assert states["rejected"] == 1


def with_token(browser, fields):
    return fields | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]}
