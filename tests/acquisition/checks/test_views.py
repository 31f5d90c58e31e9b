import pytest
from django.urls import reverse
from playwright.sync_api import expect

from acquisition.checks.check import check_cases
from acquisition.models import Case
from jobs.models import Run
from jobs.roles import Role
from tests.factories import make_case, make_user
from tests.fixtures.browser import accessibility_violations
from tests.holdings.catalogues import catalogued

START = reverse("checks:start")


@pytest.fixture
def librarian(client, db):
    client.force_login(make_user())
    return client


def test_staff_start_a_check_for_a_selection(librarian):
    make_case()
    selection = {"workflow": "purchase", "media_types": ["monograph"], "subject_groups": ["330"]}
    response = librarian.post(START, selection | {"first_day": "2020-01-01"})
    run = Run.objects.get()
    assert response.url == reverse("jobs:run", args=[run.pk])
    assert run.params == selection | {"first_day": "2020-01-01"}


def test_a_reversed_period_or_an_empty_selection_starts_nothing(librarian):
    response = librarian.post(START, {"first_day": "2026-02-01", "last_day": "2026-01-01"})
    assert "The period ends before it starts." in response.text
    assert "No title in this selection" in librarian.post(START, {}).text
    assert not Run.objects.exists()


def test_one_title_is_checked_at_once_and_the_catalogues_text_stays_text(librarian, sru):
    sru.add(catalogued("250 __ $a <b>Erstausgabe</b>", owners=["DE-12", "DE-19"]))
    page = librarian.post(reverse("checks:check", args=[make_case().pk])).text
    assert "Found in B3Kat" in page and "https://gateway-bayern.de/BV" in page
    assert "&lt;b&gt;Erstausgabe" in page and "LMU München (DE-19)" in page


def test_a_clear_answer_is_not_overruled_from_a_stale_page(librarian):
    case = make_case(holdings="held")
    assert "A newer check" in librarian.post(reverse("checks:not_held", args=[case.pk])).text
    assert Case.objects.get().holdings == "held"


def test_a_list_keeper_does_not_settle(client, db):
    client.force_login(make_user(Role.LIST_KEEPER))
    case = make_case(holdings="possibly_held")
    assert client.post(reverse("checks:held", args=[case.pk])).status_code == 403


@pytest.mark.exhaustive
def test_a_librarian_confirms_and_corrects_in_the_browser(open_page, sru):
    sru.add(catalogued("264 _1 $a Berlin $b Spreebogen $c 2025"))
    case = make_case()
    check_cases(Case.objects.all())
    page = open_page(make_user())
    page.goto(START)
    assert accessibility_violations(page) == []
    page.goto(reverse("review:case", args=[case.pk]))
    evidence = page.locator(f"#holdings-{case.pk}")
    expect(evidence.get_by_role("row", name="Year")).to_contain_text("2025")
    assert accessibility_violations(page) == []
    evidence.get_by_role("button", name="We have it").click()
    expect(evidence).to_contain_text("Decided by")
    assert Case.objects.get().holdings == "held"
    evidence.get_by_role("button", name="We do not have it").click()
    expect(evidence).to_contain_text("Not held")
    assert Case.objects.get().holdings_settled
