import io
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from acquisition.concordances.changes import FIELDS
from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.models import HomeArea, Region
from acquisition.routing.models import Rule
from acquisition.routing.route import route_pending
from jobs.errors import Problem
from tests.factories import make_title


def run(*arguments):
    out = io.StringIO()
    call_command(*map(str, arguments), stdout=out, stderr=io.StringIO())
    return out.getvalue()


@pytest.fixture
def load(tmp_path):
    def load(name, text, *options):
        (tmp_path / "list.csv").write_text(text, "cp1252")
        return run("import_concordance", name, tmp_path / "list.csv", *options)

    return load


def contents(concordance):
    return dict(concordance.entries.values_list("value", "targets"))


def test_an_import_adds_and_updates_and_is_in_the_history(houses, load):
    printed = load("verlagshaeuser", "ISARBOGEN GmbH;Schwaben\nLöwen;ofr\nLoewen;Hessen")
    assert printed == "houses: 1 added, 1 changed, 0 removed, 0 unchanged\n"
    assert contents(houses) == {"Isarbogen": ["Schwaben"], "Löwen": ["Oberfranken", "Hessen"]}
    assert lookup(houses, "Löwen Verlag").value == "Löwen"
    change = Change.objects.get(value="Isarbogen")
    assert (change.before["targets"], change.after["targets"]) == (["Oberbayern"], ["Schwaben"])


def test_a_plain_list_keeps_stored_targets_and_gives_new_entries_the_lists_state(houses, load):
    load("houses", "Isarbogen\nLechufer")
    assert contents(houses) == {"Isarbogen": ["Oberbayern"], "Lechufer": ["Bayern"]}


def test_a_publisher_from_a_plain_list_is_claimed_from(db, load):
    load("publishers", "Moosrand Verlag")
    title = make_title("007 tu", "044 __ $c XA-DE", "264 _1 $b Moosrand", without=["300", "856"])
    route_pending()
    assert title.cases.get().workflow.key == "deposit"


def test_one_target_can_be_given_for_a_plain_list(houses, load):
    load("houses", "Lechufer", "--maps-to", "schw", "--replace")
    assert contents(houses) == {"Lechufer": ["Schwaben"]}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Lechufer;Schwaben\nMainufer;Franken", "list.csv: Row 2: There is no region “Franken”"),
        ("", "list.csv is empty"),
        ("Wert;Ziel", "would empty the list"),
    ],
)
def test_a_failed_import_changes_nothing(houses, load, text, cause):
    with pytest.raises(Problem, match=cause):
        load("houses", text, "--replace")
    assert contents(houses) == {"Isarbogen": ["Oberbayern"]}
    assert not Change.objects.exists()


def test_a_dry_run_lists_the_changes_and_stores_none(houses, load):
    printed = load("houses", "Lechufer;Schwaben", "--dry-run", "--replace")
    assert printed.splitlines()[:2] == ["- Isarbogen\tOberbayern", "+ Lechufer\tSchwaben"]
    assert contents(houses) == {"Isarbogen": ["Oberbayern"]}


def test_an_unknown_name_lists_the_known_ones(db, load):
    with pytest.raises(Problem, match=r"no concordance “towns”; there are .*places"):
        load("towns", "Ulm")


def test_a_list_can_be_created_on_the_way(db, load):
    load("Fächer", "4;Informatik", "--create", "subject_group")
    assert contents(Concordance.objects.get(name="Fächer")) == {"004": ["Informatik"]}


def test_a_missing_file_is_named(db):
    with pytest.raises(Problem, match=r"nowhere\.csv cannot be read: No such file"):
        run("import_concordance", "places", "nowhere.csv")


@pytest.mark.parametrize(("format", "left_out"), [("csv", ""), ("xlsx", "places")])
@pytest.mark.exhaustive
def test_every_starter_list_comes_back_from_its_export(db, tmp_path, format, left_out):
    before = set(map(str, Entry.objects.values_list("concordance", "key", *FIELDS)))
    lists = Concordance.objects.filter(entries__isnull=False).exclude(key=left_out).distinct()
    for key in lists.values_list("key", flat=True):
        run("export_concordance", key, "--output", tmp_path / f"out.{format}")
        printed = run("import_concordance", key, tmp_path / f"out.{format}", "--replace")
        assert "0 added, 0 changed, 0 removed" in printed
    assert set(map(str, Entry.objects.values_list("concordance", "key", *FIELDS))) == before


def test_destatis_table_imports_with_districts(db, corpus):
    places = Concordance.objects.get(key="places")
    run("import_concordance", "places", corpus / "reference" / "municipalities_de.tsv")
    assert lookup(places, "Zwiesel").targets == ["Niederbayern"]
    assert {"Schwaben", "Nordrhein-Westfalen"} <= set(lookup(places, "Münster").targets)


def test_an_option_settles_which_column_is_meant(houses, load):
    with pytest.raises(Problem, match="--column 1=value"):
        load("houses", "Ulm;Lechufer;Schwaben")
    load("houses", "Ulm;Lechufer;Schwaben", "--column", "2=value", "--encoding", "cp1252")
    assert contents(houses)["Lechufer"] == ["Schwaben"]


def test_the_preview_asks_and_takes_the_answer(houses, client, keeper):
    def post(**fields):
        file = SimpleUploadedFile("a.csv", b"Ulm;Lechufer;Schwaben")
        return client.post(reverse("concordances:import", args=["houses"]), {"file": file} | fields)

    assert 'name="column:!2"' in post().text
    assert "may be in column" in post(previewed="other.csv", **{"column:!2": "value"}).text
    post(previewed="a.csv", confirm="1", **{"column:!2": "value"})
    assert contents(houses)["Lechufer"] == ["Schwaben"]


def test_a_plain_list_maps_to_the_home_state_unless_the_rules_point_elsewhere(db):
    file = Path(__file__).parent / "samples" / "verlage-sachsen.txt"
    saxony = Region.objects.get(name="Sachsen")
    Rule.objects.filter(key="deposit").update(region=saxony)
    with pytest.raises(Problem, match="do not tell which state is meant"):
        run("import_concordance", "publishers", file)
    Rule.objects.filter(region__state_code="XA-DE-BY").update(enabled=False)
    HomeArea.objects.update(state=saxony)
    run("import_concordance", "publishers", file)
    assert Entry.objects.get(value="Sax-Verlag").targets == ["Sachsen"]
