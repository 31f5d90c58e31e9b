import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from acquisition.concordances.worklist.items import worklist
from acquisition.lookups.models import Document, PageLookup
from acquisition.lookups.pages import page_text
from acquisition.models import Case
from acquisition.routing.route import route_period
from harvest.models import Title
from jobs.models import Run
from jobs.roles import Role
from tests.factories import make_isbn, make_user
from tests.tools import run_now, wait_until

PRINT = make_isbn(1)
MENU = "<nav><p>Dissertation, 2020</p></nav><script>'Fachbuch, 2020'</script>"


def look_up(case, **options):
    run = run_now("look_up_pages", **options)
    case.refresh_from_db()
    return run


def sign_in(client, role):
    client.force_login(make_user(role), "django.contrib.auth.backends.ModelBackend")


def test_routing_asks_nobody_and_queues_the_reading(arrive, site):
    case = arrive()
    assert (case.state, case.reason) == ("unclear", "The publisher's page has not been read yet.")
    assert site.asked == []
    assert Run.objects.get(kind="look_up_pages").state == "queued"


@pytest.mark.parametrize(
    ("content", "state", "reason"),
    [
        ("<h2>Doktorarbeit / Dissertation, 2019</h2>", "open", "is Dissertation"),
        ("<h2><span>Professorial\nDissertation</span>, 2019</h2>", "open", "Habilitationsschrift"),
        ("<dl><dt>Kategorie</dt><dd>Fachbuch</dd></dl>", "open", "is Fachbuch"),
        ("<h2>Hausarbeit (Proseminar), 2019</h2>", "not_owed", "Hausarbeit is not owed"),
        ("<h1>Die Dissertation</h1><p>Textart: Essay</p>", "not_owed", "Essay is not owed"),
        ("<h2>Research Paper (undergraduate), 2019</h2>", "not_owed", "Studienarbeit"),
        ("<h2>Gedicht, 2019</h2><p>Fachbuch, 2001</p>", "unclear", "“Gedicht” is not in the list"),
        ("<h2>Essay, 2019</h2><p>Fachbuch, 2001</p>", "unclear", "several text types"),
        ("<h1>Wie man eine Dissertation schreibt</h1>", "unclear", "names no text type"),
        ("", "unclear", "names no text type"),
    ],
)
def test_the_page_decides(arrive, site, content, state, reason):
    site.pages["/document/7"] = MENU + content
    case = arrive()
    assert look_up(case).state == "done"
    assert (case.state, case.touched) == (state, False)
    assert reason in case.reason


def test_an_old_address_leads_to_the_page_and_its_print_isbn(arrive, site):
    site.pages["/de/e-book/7/titel"] = (301, {"Location": "/document/7"}, "")
    site.pages["/document/7"] = (
        f"<p>Fachbuch, 2019<p>ISBN (eBook)<p>{make_isbn(2)}<p>ISBN (Buch)<p>{PRINT}"
    )
    case = arrive(path="/de/e-book/7/titel")
    look_up(case)
    assert (case.state, case.print_isbns) == ("open", [PRINT])


def test_a_late_sibling_may_bring_the_address_that_works(arrive, site):
    site.pages["/document/7"] = "<p>Fachbuch, 2019"
    case = arrive(path="/e-book/7/gone")
    look_up(case)
    assert "does not show this page. (HTTP 404)" in case.reason
    arrive()
    look_up(case)
    assert case.state == "open"


def test_a_redirect_to_another_page_proves_nothing(arrive, site):
    site.pages = {"/document/7": (302, {"Location": "/"}, ""), "/": "<p>Hausarbeit, 2019"}
    case = arrive()
    look_up(case)
    assert case.state == "unclear"
    assert "redirects to somewhere else" in case.reason


def test_a_failing_publisher_is_left_in_peace_and_asked_again_later(arrive, site):
    cases = [arrive(path=f"/document/{number}") for number in range(5)]
    site.pages = {f"/document/{number}": (503, {}, "") for number in range(5)}
    assert look_up(cases[0]).error.startswith("5 pages could not be reached")
    assert len(site.asked) == 1 + 3
    assert cases[0].state == "unclear"
    site.pages = dict.fromkeys(site.pages, "<p>Fachbuch, 2019")
    assert look_up(cases[0]).counts["pages_read"] == 5
    assert cases[0].state == "open"


def test_a_new_wording_is_on_the_worklist_and_decides_without_a_request(arrive, site, lookup):
    site.pages["/document/7"] = "<p>Monografie, 2019"
    case = arrive()
    look_up(case)
    assert [item.value for item in worklist(lookup.text_types, Title.objects.all())[1]] == [
        "Monografie"
    ]
    lookup.text_types.entries.create(value="Monografie", targets=["Fachbuch"])
    site.asked.clear()
    look_up(case)
    assert (case.state, site.asked) == ("open", [])


def test_a_look_up_that_is_switched_off_still_holds_its_cases(arrive, site):
    PageLookup.objects.update(enabled=False)
    case = arrive()
    look_up(case)
    assert (case.state, site.asked) == ("unclear", [])


@pytest.mark.parametrize(("button", "state"), [("Yes, owed", "open"), ("No, set", "not_owed")])
def test_a_persons_click_outlasts_pages_and_routing(arrive, client, button, state):
    case = arrive()
    sign_in(client, Role.CLAIMS)
    page = html.fromstring(client.get(reverse("review:case", args=[case.pk]), follow=True).text)
    (clicked,) = page.xpath(f"//button[starts-with(., '{button}')]")
    form = clicked.getparent()
    client.post(form.action, dict(form.form_values()) | {clicked.get("name"): clicked.get("value")})
    Document.objects.update(status="read", wordings=["Essay" if state == "open" else "Fachbuch"])
    route_period(case.title.day, case.title.day)
    look_up(case, again=True)
    assert (case.state, case.touched, case.remark) == (state, True, "")


def test_one_click_in_the_browser_sets_a_case_aside(open_page, arrive):
    case = arrive()
    page = open_page(make_user(Role.CLAIMS))
    page.goto(reverse("review:case", args=[case.pk]))
    page.get_by_role("button", name="No, set it aside").click()
    wait_until(lambda: Case.objects.filter(pk=case.pk, state="not_owed").exists(), 30)
    assert case.events.last().note == "The text type is not owed."


def test_patterns_can_be_tried_on_a_saved_page(lookup, client):
    PageLookup.objects.update(area="//meta[@name='genre']/@content", type_patterns="^(.+)$")
    sign_in(client, Role.LIST_KEEPER)
    file = SimpleUploadedFile("page.html", b'<meta name="genre" content="Habilitation"><p>Essay')
    page = client.post(reverse("lookups:trial", args=[lookup.pk]), {"file": file})
    assert "The text type is Habilitationsschrift." in page.text


def test_the_admin_refuses_settings_that_cannot_work(lookup, client):
    sign_in(client, Role.LIST_KEEPER)
    wrong = {
        "hosts": "https://a.example/",
        "area": "//[",
        "type_patterns": "(",
        "isbn_patterns": "a",
    }
    page = client.post(reverse("admin:lookups_pagelookup_change", args=[lookup.pk]), wrong)
    assert set(wrong) <= set(page.context["adminform"].form.errors)


def test_a_page_in_another_encoding_is_read():
    assert page_text("<p>Thèse</p>".encode("cp1252"), "nonsense") == "Thèse"


@given(st.binary(max_size=40) | st.text("<>p/!-&#1;\x01a ", max_size=30).map(str.encode))
def test_any_bytes_give_some_text(body):
    assert "\0" not in page_text(body, None)
