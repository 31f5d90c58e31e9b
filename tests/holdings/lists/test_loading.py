import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from acquisition.models import Case
from holdings.lists import forms, store
from holdings.models import Library, LocalList
from jobs.errors import Problem
from jobs.models import Run
from jobs.roles import Role
from jobs.runner import execute
from tests.factories import make_isbn, make_user
from tests.fixtures.browser import accessibility_violations
from tests.harvest.test_tables import workbook
from tests.holdings.lists.test_tables import SAMPLES
from tests.tools import run_now

ORDERS = f"Werk;ISBN\nÜber Märkte;{make_isbn(1)}\nAm Fluß;{make_isbn(2)}\nFalsch;123\n"


@pytest.fixture
def load(db, tmp_path):
    def load(text, *options):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        out = io.StringIO()
        call_command("import_holdings", "Paket", tmp_path / "list.csv", *options, stdout=out)
        return out.getvalue()

    return load


@pytest.fixture
def keeper(db, client):
    user = make_user(Role.LIST_KEEPER)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user


def titles():
    return [str(title) for title in LocalList.objects.get().titles.order_by("pk")]


@pytest.mark.parametrize(
    ("name", "results"),
    [
        ("kbart-access-ended.tsv", ["possibly_held", "possibly_held", "not_held"]),
        ("kbart-doi-in-url.tsv", ["held", "held"]),
        ("list-isbn-dashes.csv", ["held", "held", "held"]),
    ],
)
def test_titles_are_checked_against_a_list(db, sru, name, results):
    call_command("import_holdings", "Paket", SAMPLES / name)
    run_now("import_records", paths=[str((SAMPLES / name).with_suffix(".xml"))])
    run_now("check_holdings", now=True)
    cases = Case.objects.order_by("title__record_id")
    assert [case.holdings for case in cases] == results
    if "ended" in name:
        assert cases[0].last_check.reason().endswith("(access ended on 2023-01-01)")


def test_a_new_list_counts_for_all_libraries_and_a_known_one_keeps_its_own(load):
    load(ORDERS)
    assert LocalList.objects.get().libraries.count() == Library.objects.count()
    load(ORDERS, "--library", "de-19")
    load(ORDERS, "--column", "Werk=title")
    assert LocalList.objects.get().libraries.get().isil == "DE-19"
    assert titles() == ["Über Märkte", "Am Fluß", "Falsch"]
    log = Run.objects.filter(kind="import_holdings").first().log
    assert "Rows: 4; read: 2, skipped: 1, with a warning: 1" in log


def test_a_dry_run_or_a_failed_import_creates_no_list(load):
    assert "Columns: ISBN = number\n" in load(ORDERS, "--dry-run")
    with pytest.raises(Problem, match="no library “DE-0”"):
        load(ORDERS, "--library", "DE-0")
    with pytest.raises(Problem, match=r"nowhere\.csv cannot be read"):
        call_command("import_holdings", "Paket", "nowhere.csv")
    assert not LocalList.objects.exists()


def test_a_fault_late_in_the_file_leaves_the_old_list(load, monkeypatch):
    monkeypatch.setattr(store, "_BATCH", 1)
    load("Titel\nC:\\Alt")
    with pytest.raises(Problem, match="Row 5: a spreadsheet has rounded"):
        load(ORDERS + "Rund;9,78311E+12")
    assert (titles(), LocalList.objects.get().size) == (["C:\\Alt"], 1)


def test_a_large_upload_runs_as_a_job_with_the_choices_made(load, client, keeper, monkeypatch):
    monkeypatch.setattr(forms, "PREVIEWED_TITLES", 2)
    load("Titel\nAlt")
    url = reverse("admin:holdings_locallist_change", args=[LocalList.objects.get().pk])
    data = {"name": "Paket", "libraries": [Library.objects.first().pk], "column:!1": "title"}
    response = client.post(url, data | {"upload": SimpleUploadedFile("a.csv", ORDERS.encode())})
    run = Run.objects.get(kind="upload_holdings")
    assert (response.url, titles()) == (reverse("jobs:run", args=[run.pk]), ["Alt"])
    assert (execute(run).state, run.counts) == ("done", {"titles": 3})
    assert titles() == ["Über Märkte", "Am Fluß", "Falsch"]


def test_a_faulty_sheet_does_not_hide_the_others_from_the_preview(client, keeper):
    file = SimpleUploadedFile("a.xlsx", workbook([["9,78311E+12"]], [[make_isbn(1)]]))
    page = client.post(reverse("admin:holdings_locallist_preview"), {"upload": file}).text
    assert "has rounded an ISBN" in page and '<option value="Sheet1">' in page


@pytest.mark.parametrize("text", ["märkte ÜBER", f"978-{make_isbn(1)[3:]}"])
def test_a_stored_list_can_be_searched(load, client, keeper, text):
    load(ORDERS, "--column", "1=title")
    url = reverse("admin:holdings_locallist_titles", args=[LocalList.objects.get().pk])
    page = client.get(url, {"q": text}).text
    assert "Über Märkte" in page and "Am Fluß" not in page


@pytest.mark.exhaustive
def test_a_list_keeper_changes_a_column_in_the_preview(open_page, tmp_path):
    (tmp_path / "a.csv").write_text(ORDERS, "cp1252")
    page = open_page(make_user(Role.LIST_KEEPER))
    page.goto(reverse("admin:holdings_locallist_add"))
    page.fill("#id_name", "Bestellungen")
    page.check("#id_libraries_0")
    page.set_input_files("#id_upload", tmp_path / "a.csv")
    page.get_by_label("Werk").select_option("title")
    page.locator(".listed-titles").get_by_text("Am Fluß").wait_for()
    page.click("[name=_save]")
    page.get_by_role("link", name="3", exact=True).click()
    page.get_by_text("3 of 3 titles from a.csv").wait_for()
    assert accessibility_violations(page) == []
