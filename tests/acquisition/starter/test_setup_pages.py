from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from playwright.sync_api import expect

from acquisition.models import Case, HomeArea
from acquisition.review.people import roles_of
from harvest import days
from jobs import runner
from jobs.models import Pause, Run
from jobs.roles import Role
from sichtung.demo.sru import SruStandIn
from sichtung.views.setup import setup_code
from tests.acquisition.routing.helpers import PRINT, imprint
from tests.factories import make_isbn, make_marcxml, make_title, make_user
from tests.fixtures.browser import accessibility_violations
from tests.harvest.servers import Server, oai_record

STAFF = "Kennung;Name;E-Mail;Rollen;Sachgruppen\nfr1;Fachreferat, Wirtschaft;;;330, 4\n"
HESSE = {
    "name": "Landesbibliothek",
    "isil": "DE-17",
    "state": "Hessen",
    "catalogue": "hebis",
    "official": "own",
    "print_deposit": "on",
}


class K10plus(SruStandIn):
    def answer(self, params):
        return super().answer(
            params | {"query": params["query"].replace("pica.isb", "marcxml.isbn")}
        )


@pytest.fixture
def chief(db, client):
    client.force_login(make_user(Role.ADMIN))
    return client


def add_staff(client, text, encoding="utf-8"):
    table = SimpleUploadedFile("staff.csv", text.encode(encoding))
    return client.post(reverse("starter:add_staff"), {"table": table}, follow=True).text


def work_off():
    while run := Run.objects.filter(state=Run.State.QUEUED).last():
        runner.execute(run)


@pytest.mark.exhaustive
def test_a_saxon_library_is_set_up_tried_and_gets_its_first_mail(open_page, smtp, settings):
    held = make_marcxml("001 77", f"020 __ $a {make_isbn(77)}", "924 0_ $b DE-14")
    day, page = days.today() - timedelta(days=2), open_page(None)
    page.goto(f"{reverse('setup')}?code={setup_code()}")
    page.get_by_label("Username").fill("chief")
    for field in page.locator("[type=password]").all():
        field.fill("Zettelkasten-1558")
    page.keyboard.press("Enter")

    page.get_by_label("Name", exact=True).fill("Landesbibliothek")
    page.get_by_label("ISIL").fill("DE-14")
    page.get_by_label("Postal address").fill("Probeweg 1\n01000 Dresden")
    page.get_by_label("Union catalogue").select_option(label="K10plus")
    page.get_by_label("State of Germany").select_option("Bayern")
    expect(page.get_by_label("Oberpfalz")).to_be_visible()
    assert accessibility_violations(page) == []
    page.get_by_label("State of Germany").select_option("Sachsen")
    expect(page.get_by_label("Oberpfalz")).to_have_count(0)
    page.get_by_label("Team for deposit copies").fill("pflicht@library.example")
    page.get_by_label("Legal basis for deposit copies").fill("Es gilt das Probegesetz.")
    page.get_by_role("button", name="Set up and start the trial").click()

    with K10plus([held]) as catalogue, Server(0) as dnb:
        settings.SRU_URL, settings.OAI_URL = catalogue.url, dnb.url
        dnb.records = [
            oai_record(n, PRINT, imprint(place), f"044 __ $c {code}", f"245 10 $a {place}", day=day)
            for n, place, code in [(1, "Leipzig", "XA-DE-SN"), (2, "Passau", "XA-DE-BY")]
        ]
        page.get_by_label("ISBN or ISSN").fill(make_isbn(77))
        page.get_by_role("button", name="Look it up").click()
        expect(page.get_by_text("K10plus: Held")).to_be_visible()
        table = {"name": "staff.csv", "mimeType": "text/csv", "buffer": STAFF.encode()}
        page.get_by_label("File").set_input_files(table)
        page.get_by_role("button", name="Add staff").click()
        page.get_by_role("button", name="Fetch the last seven days").click()
        expect(page.locator("#shares")).to_contain_text("Harvest")
        work_off()
        expect(page.locator("#shares")).to_contain_text("Pflichtstelle, Sachsen", timeout=30_000)
        expect(page.locator("#shares")).to_contain_text("Wirtschaft Fachreferat")
        assert accessibility_violations(page) == []
        assert smtp.messages == []

        Case.objects.update(due_on=day)  # The grace period is over.
        page.get_by_role("button", name="Go live").click()
        page.goto(reverse("dispatch:send") + "?workflow=deposit")
        page.get_by_role("button", name="Send 1 mail now").click()
        page.wait_for_load_state()
        work_off()

    (mail,) = smtp.messages
    text = mail.get_body("plain").get_content()
    assert (smtp.recipients, "Leipzig" in text) == ([["pflicht@library.example"]], True)
    assert not any(word in text + mail["Subject"] for word in ("Passau", "Bayer"))
    assert any(b"Probegesetz" in part.get_payload(decode=True) for part in mail.iter_attachments())


def test_the_start_page_says_whose_configuration_is_active(chief):
    make_title()
    assert "Bayerische Staatsbibliothek (DE-12) is active" in chief.get("/").text
    chief.post(reverse("starter:questions"), HESSE)
    assert "Landesbibliothek (DE-17) is active. Home state: Hessen" in chief.get("/").text
    assert Pause.objects.get().reason == "trial"


def test_a_second_set_up_is_shown_before_it_is_saved(chief):
    chief.post(reverse("starter:questions"), HESSE)
    assert 'value="DE-17"' in chief.get(reverse("starter:questions")).text
    moved = HESSE | {"state": "Saarland"}
    assert "Pflichtexemplare aus Saarland" in chief.post(reverse("starter:questions"), moved).text
    assert HomeArea.our_state().name == "Hessen"
    chief.post(reverse("starter:questions"), moved | {"confirmed": ""})
    assert HomeArea.our_state().name == "Saarland"


def test_the_ready_answer_fills_the_form(chief):
    assert "Ludwigstraße 16" in chief.get(reverse("starter:questions"), {"ready": "DE-12"}).text


def test_staff_come_from_a_table_and_an_account_keeps_its_roles(chief):
    make_user(Role.LIST_KEEPER, "alt")
    table = (
        "Personal 2026\nVorname\tNachname\tLogin\tRolle\tFächer\tRaum\n"
        "Fach\tReferat Ö\tneu\t\t4; 741,5 330,340 b\t12\n\t\tALT\tPflichtstelle, admin\n"
    )
    page = add_staff(chief, table, "cp1252")
    new, old = (User.objects.get(username=name) for name in ("neu", "alt"))
    assert (new.last_name, roles_of(new)) == ("Referat Ö", [Role.LIBRARIAN])
    assert new.profile.subject_groups == ["004", "741.5", "330", "340", "B"]
    assert roles_of(old) == [Role.CLAIMS, Role.LIST_KEEPER, Role.ADMIN]
    assert "Accounts added: 1. Updated: 1." in page
    assert "were not read: Raum" in page


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b;;;Chef;", "Row 3: “Chef” is not a role"),
        ("b;;;;33O", "is not a subject group"),
        ("b;;b@;claims;", "valid email"),
        (";B;;claims;", "neither a user name"),
        ("b;B;;;", "neither a role"),
        ("FR1;;;claims;", "stands twice"),
    ],
)
def test_one_bad_row_adds_nobody(chief, row, cause):
    assert cause in add_staff(chief, STAFF + row)
    assert User.objects.count() == 1
