import re

import pytest
from django.urls import reverse

from acquisition.dispatch.models import Batch, Team
from acquisition.models import Region
from jobs.models import Run
from jobs.roles import Role
from jobs.runner import execute
from tests.acquisition.dispatch.support import bought, claim, once_each, send, times_mailed
from tests.factories import make_user
from tests.fixtures.browser import accessibility_violations
from tests.tools import run_now

pytestmark = pytest.mark.usefixtures("teams")


def test_a_librarian_previews_and_sends_purchases_but_no_claims(as_role, smtp, teams):
    teams.update(weekdays=[])
    case, client = bought(), as_role(Role.LIBRARIAN)
    claim()

    (parcel,) = client.get(reverse("dispatch:send")).context["ready"]
    preview = reverse("dispatch:preview", args=[parcel.key])
    file = client.get(preview).context["attachments"][0].name
    assert "Märkte im Wandel" in client.get(preview, {"part": file}).text
    assert not Batch.objects.exists()
    assert client.post(reverse("dispatch:send") + "?workflow=deposit").status_code == 404

    run_page = client.post(reverse("dispatch:send")).url
    execute(Run.objects.get())

    assert times_mailed(smtp.messages) == once_each([case])
    assert reverse("dispatch:mail", args=[Batch.objects.get().pk]) in client.get(run_page).text
    assert "no longer due" in client.get(preview, follow=True).text


def test_the_send_page_says_why_claims_wait(as_role, teams):
    teams.update(addresses=[])
    claim(holdings="failed")
    client = as_role(Role.CLAIMS)

    page = client.get(reverse("dispatch:send")).text

    assert "“Pflichtstelle” has no e-mail address" in page
    assert "The last holdings check failed for 1 claim" in page
    backwards = reverse("dispatch:send") + "?first_day=2020-01-02&last_day=2020-01-01"
    assert "ends before it starts" in client.post(backwards).text
    assert not Run.objects.exists()


def test_the_outbox_finds_a_mail_by_its_title_and_serves_its_files(as_role, smtp):
    claim("245 10 $a Gesucht")
    bought()
    send()
    client = as_role(Role.LIBRARIAN)

    (batch,) = client.get(reverse("dispatch:outbox"), {"q": "gesucht"}).context["page"]

    url = reverse("dispatch:mail", args=[batch.pk])
    assert "Gesucht" in client.get(url, {"part": f"{batch.name}.txt"}).text
    assert "default-src 'none'" in client.get(url, {"part": "html"})["Content-Security-Policy"]
    assert client.get(url, {"part": "other.txt"}).status_code == 404
    assert client.post(reverse("dispatch:decide", args=[batch.pk])).status_code == 403


def test_the_owed_titles_of_a_publisher_can_be_downloaded(as_role):
    claim("245 10 $a Fehlt")
    claim("245 10 $a Ist da", holdings="held")
    client = as_role(Role.CLAIMS)

    (account,) = client.get(reverse("dispatch:publishers"), {"q": "spree"}).context["page"]
    file = client.get(reverse("dispatch:publisher"), {"name": account.key, "format": "txt"})

    assert re.findall(rb"Fehlt|Ist da", file.getvalue()) == [b"Fehlt"]
    assert "Ist da" in client.get(reverse("dispatch:publisher"), {"name": account.key}).text


def post_team(client, name="Pflichtstelle", **changes):
    url = reverse("admin:dispatch_team_change", args=[Team.objects.get(name=name).pk])
    form = client.get(url).context["adminform"].form
    data = {field.name: field.value() for field in form if field.value() is not None}
    return client.post(url, data | changes)


def test_an_admin_previews_texts_without_saving_them(as_role):
    changes = {"subject": "Neu: {file}", "letter": "An {addressee}: {titles}", "_preview": "1"}

    page = post_team(as_role(Role.ADMIN), **changes).text

    assert "Neu: PV_" in page
    assert (
        "Example Press\n\n" in page.partition("First letter")[2].partition("An Example Press:")[0]
    )
    assert Team.objects.get(name="Pflichtstelle").subject == ""


def test_unchanged_texts_keep_following_the_language(as_role):
    post_team(as_role(Role.ADMIN), language="de", addresses="a@library.example; b@library.example")

    team = Team.objects.get(name="Pflichtstelle")
    assert (team.language, team.text, team.letter, len(team.addresses)) == ("de", "", "", 2)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"subject": "Post"}, "must contain {file}"),
        ({"text": "{team.__class__}"}, "no placeholder {team.__class__}"),
        ({"letter": "Hallo"}, "must contain {titles}"),
        ({"addresses": "niemand"}, "valid email address"),
    ],
)
def test_a_faulty_team_is_not_saved(as_role, changes, complaint):
    assert complaint in post_team(as_role(Role.ADMIN), **changes).text


def test_a_region_has_one_team_in_a_workflow(as_role):
    deposit = Team.objects.get(name="Pflichtstelle").workflow_id
    regions = [Region.objects.get(name="Schwaben").pk]
    page = post_team(as_role(Role.ADMIN), "Team Inland 2", workflow=deposit, regions=regions)
    assert "already has one of these regions" in page.text


@pytest.mark.exhaustive
def test_a_person_settles_an_unknown_delivery_in_the_browser(open_page, moody):
    claim()
    moody.drop = "unanswered"
    send()
    moody.drop = None
    claim()
    page = open_page(make_user(Role.CLAIMS))

    for name in ("send", "publishers", "outbox"):
        page.goto(reverse(f"dispatch:{name}"))
        assert accessibility_violations(page) == []
    page.get_by_role("link", name="PV_obb").click()
    page.frame_locator("iframe").get_by_text("Märkte im Wandel").wait_for()
    assert accessibility_violations(page) == []
    with page.expect_navigation():
        page.get_by_role("button", name="Send again").click()
    run_now("deliver_mails")

    page.locator("#delivery .badge.success").wait_for()
    assert len({message["Message-ID"] for message in moody.messages}) == 1
    assert len(moody.messages) == 2
