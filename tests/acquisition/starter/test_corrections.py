"""A later release corrects the starter of a running library."""

import shutil
from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.dispatch.models import Team
from acquisition.models import Region
from acquisition.routing.models import Hint, Rule
from acquisition.starter.corrections import open_corrections
from acquisition.starter.load import DATA, load_starter
from acquisition.starter.models import Correction, StarterState
from jobs.roles import Role
from tests.factories import make_case, make_user

pytestmark = pytest.mark.django_db

THINNER = ("pages<100", "pages<50")
MOVED = ("Vahlen\tOberbayern\nCarl", "Vahlen\tSchwaben\nCarl")


@pytest.fixture
def release(tmp_path):
    """Loads a starter in whose files each pair's first text is replaced by its second."""
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)

    def release(*pairs):
        for old, new in pairs:
            (path,) = [each for each in tmp_path.iterdir() if old in each.read_text()]
            path.write_text(path.read_text().replace(old, new))
        load_starter(tmp_path)

    return release


@pytest.fixture
def admin(client):
    client.force_login(make_user(Role.ADMIN))
    return client


def vahlen():
    return Entry.objects.filter(concordance__key="publishers", value="Vahlen")


def settle(admin, choice):
    address = reverse("starter:settle", args=[Correction.objects.get().pk])
    return admin.post(address, {choice: ""}, follow=True).text


def test_what_the_library_never_changed_follows_and_shows_in_the_history(release):
    release(THINNER, MOVED, ("query: age>12", "query: age>24"))

    assert Hint.objects.get(key="thin").query == "pages<50"
    assert vahlen().get().targets == ["Schwaben"]
    assert Rule.objects.get(key="old").revisions.first().changes == {"query": ["age>12", "age>24"]}
    assert [(c.value, c.via) for c in Change.objects.all()] == [("Vahlen", "starter")]
    assert not Correction.objects.exists()


def test_a_row_follows_one_release_after_another(release):
    release(THINNER)
    release(("pages<50", "pages<60"))
    assert Hint.objects.get(key="thin").query == "pages<60"


def test_saving_a_form_unchanged_is_no_change(release):
    rule = Rule.objects.get(key="purchase")
    Rule.objects.filter(pk=rule.pk).update(query=rule.query.replace("\n", "\r\n") + "\r\n")
    release(("position: 60\n", "position: 65\n"))
    assert Rule.objects.get(key="purchase").position == 65


def test_a_field_that_a_release_drops_returns_to_its_default(release):
    release(("{text: eilt, urgent: true, ", "{text: eilt, "))
    assert not apps.get_model("review.stockremark").objects.get(text="eilt").urgent


def test_what_a_release_drops_goes_unless_it_was_changed(release):
    Entry.objects.filter(value="Franz Vahlen").update(targets=["Schwaben"])
    release(
        ("Franz Vahlen\tOberbayern\nVahlen\tOberbayern\n", ""),
        ("  - key: thin\n    text: Unter 100 Seiten\n    query: pages<100\n", ""),
    )
    assert not vahlen().exists()
    assert not Hint.objects.filter(key="thin").exists()
    assert [(c.subject, c.correction.retired) for c in open_corrections()] == [
        ("Franz Vahlen", True)
    ]


def test_a_dropped_row_stays_while_cases_need_it(release, admin):
    make_case(workflow="deposit", region="Bremen")
    release(("  - {name: Bremen, code: hb, state_code: XA-DE-HB}\n", ""))
    assert "depend on your version" in settle(admin, "take")
    assert Region.objects.filter(name="Bremen").exists()


def test_a_changed_row_stays_until_the_admin_takes_ours(release, admin):
    Hint.objects.filter(key="thin").update(query="pages<80")
    release(THINNER)
    assert Hint.objects.get(key="thin").query == "pages<80"
    assert "corrects 1 setting that" in admin.get(reverse("start")).text
    page = admin.get(reverse("starter:corrections")).text
    assert "<td>pages&lt;80</td><td>pages&lt;50</td>" in page

    assert "No correction is waiting" in settle(admin, "take")
    release(("pages<50", "pages<60"))
    assert Hint.objects.get(key="thin").query == "pages<60"


@pytest.mark.parametrize(("choice", "target"), [("take", "Schwaben"), ("keep", "Hessen")])
def test_the_admin_decides_on_a_changed_entry(release, admin, choice, target):
    vahlen().update(targets=["Hessen"])
    release(MOVED)
    assert open_corrections()[0].fields == [("Maps to", "Hessen", "Schwaben")]
    settle(admin, choice)
    release(THINNER)
    assert (vahlen().get().targets, open_corrections()) == ([target], [])


def test_taking_our_team_keeps_what_only_the_library_knows(release, admin):
    Team.objects.update(addresses=["team@library.example"])
    release(("2, workflow: purchase, language: de", "2, workflow: purchase, language: en"))
    settle(admin, "take")
    team = Team.objects.get(name="Team Inland 2")
    assert (team.language, team.addresses) == ("en", ["team@library.example"])


def test_nothing_is_asked_about_what_was_deleted_or_is_corrected_already(release):
    vahlen().delete()
    Hint.objects.filter(key="thin").update(query="pages<50")
    release(THINNER, MOVED)
    assert not vahlen().exists()
    assert not Correction.objects.exists()


def test_a_correction_that_needs_a_deleted_list_breaks_no_rule(release, admin):
    Concordance.objects.filter(key="regional_terms").delete()
    release(("query: age>12", "query: age>12 NOT words within regional_terms"))
    assert "there is no list" in settle(admin, "take")
    assert Rule.objects.get(key="old").query == "age>12"


def test_an_installation_of_the_first_release_learns_what_it_was_offered(release):
    names = ['routing.hint "thin"', "publishers: Vahlen"]
    offered = StarterState.objects.get().offered
    StarterState.objects.update(offered=names)
    migration = "acquisition.starter.migrations.0003_what_the_first_release_offered"
    import_module(migration).add_values(apps, None)
    learnt = StarterState.objects.get().offered
    assert learnt.keys() == set(names)

    StarterState.objects.update(offered={n: offered[n] for n in offered.keys() - names} | learnt)
    release(THINNER, MOVED)
    assert Hint.objects.get(key="thin").query == "pages<50"
    assert vahlen().get().targets == ["Schwaben"]
