import gzip
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from harvest import limits, uploads
from harvest.calendar import months_until
from harvest.models import HarvestDay, SetAside, Source, Title, Upload
from jobs import runner
from jobs.models import Run
from jobs.roles import Role
from sichtung.demo.server import Reply
from tests.factories import make_marcxml, make_user
from tests.fixtures.browser import accessibility_violations
from tests.harvest.forms import collection
from tests.harvest.servers import DAY, oai_record
from tests.tools import run_now

pytestmark = pytest.mark.django_db
CALENDAR = f"/harvest/?month={DAY:%Y-%m}"


@pytest.fixture
def keeper(client):
    client.force_login(make_user(Role.LIST_KEEPER), "django.contrib.auth.backends.ModelBackend")
    return client


def work():
    return runner.execute(Run.objects.filter(state="queued").first())


def upload(client, data, source=""):
    file = SimpleUploadedFile("woche.xml", data)
    return client.post(reverse("harvest:upload"), {"file": file, "source": source})


def harvest_with_a_failed_day(server):
    server.records += [oai_record(n, day=DAY + timedelta(days=2)) for n in (20, 21)]
    server.records[0] = server.records[0]._replace(marcxml=b"")
    server.trouble = lambda params, reply: b'"001">21<' in reply.body and Reply(b"", 500)
    return run_now("harvest", first=str(DAY), last=str(DAY + timedelta(days=2)))


def test_the_calendar_shows_each_state_and_retries_a_day(keeper, server):
    harvest_with_a_failed_day(server)
    source = Source.objects.get(key="O")
    source.days.create(day=DAY + timedelta(days=3), state="running")
    week = months_until(source, DAY)[-1].weeks[1]
    assert [cell.state for cell in week[:5]] == ["", "done", "empty", "failed", "interrupted"]
    assert (week[1].day.received, week[1].set_aside) == (12, 1)
    assert "cannot be fetched" in keeper.get(CALENDAR).text

    server.trouble = None
    keeper.post(reverse("harvest:retry", args=[week[3].day.pk]))
    assert "every 2s" in keeper.get(CALENDAR).text
    assert work().counts["new"] == 1
    assert "cannot be fetched" not in keeper.get(CALENDAR).text


def test_a_day_that_an_admin_gives_up_no_longer_fails_the_harvest(keeper, server):
    harvest_with_a_failed_day(server)
    url = reverse("harvest:give_up", args=[HarvestDay.objects.get(state="failed").pk])
    assert keeper.post(url).status_code == 403
    keeper.force_login(make_user(Role.ADMIN), "django.contrib.auth.backends.ModelBackend")
    keeper.post(url)
    assert run_now("harvest").state == "done"
    assert "Given up" in keeper.get(CALENDAR).text


def test_the_form_harvests_a_period_and_refuses_a_reversed_one(keeper, server):
    reversed_period = {"first": DAY, "last": DAY - timedelta(days=1)}
    assert "lies after the last day" in keeper.post(CALENDAR, reversed_period).text
    assert keeper.post(CALENDAR, {"first": DAY, "last": DAY}).url.endswith("month=2024-03")
    assert work().counts["new"] == 12


@pytest.mark.parametrize("month", ["0001-01", "9999-12", "März"])
def test_any_month_gives_a_calendar(keeper, month):
    assert "Not harvested" in keeper.get(f"/harvest/?month={month}").text


def test_an_upload_travels_through_the_database(keeper, monkeypatch, settings):
    monkeypatch.setattr(uploads, "_PART", 100)
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    response = upload(keeper, gzip.compress(collection(make_marcxml())), source="Buchhandlung")
    assert Upload.objects.get().parts.count() > 1
    assert response.url == reverse("jobs:run", args=[work().pk])
    assert Title.objects.get().source.name == "Buchhandlung"
    assert not Upload.objects.exists()


def test_an_upload_that_is_not_marc_or_too_large_is_refused(keeper, monkeypatch):
    upload(keeper, b"Hallo")
    assert work().error.startswith("woche.xml cannot be read")
    monkeypatch.setattr(limits, "UPLOAD", 4)
    assert "larger than the limit" in upload(keeper, b"Hallo").text
    assert not Upload.objects.exists()


def test_the_profile_links_each_figure_to_its_titles(keeper):
    faulty = make_marcxml("020 __ $a 9783161484101", "245 10 $a Falsche <b>ISBN", without=["044"])
    upload(keeper, collection(faulty, make_marcxml(), make_marcxml()))
    run = work()
    delivery = run.deliveries.get()
    assert (delivery.filled["states"], delivery.frequent["states"]) == (2, [["XA-DE-BE", 2]])
    url = reverse("harvest:delivery", args=[delivery.pk])
    assert url in keeper.get(reverse("jobs:run", args=[run.pk])).text
    for query, count in [
        ("field=faults&amp;value=isbn", 1),
        ("without=states", 1),
        ("with=states", 2),
        ("field=media_type&amp;value=monograph", 3),
    ]:
        assert f"{url}titles/?{query}" in keeper.get(url).text
        page = keeper.get(f"{url}titles/?{query.replace('&amp;', '&')}")
        assert page.context["page"].paginator.count == count
    assert "Falsche &lt;b&gt;ISBN" in page.text


def test_a_sharp_drop_in_a_field_is_a_warning(keeper):
    records = []  # Each delivery repeats the earlier ones, as a daily harvest does.
    for missing in (0, 10, 30):
        records += [make_marcxml(without=["082"] if n < missing else []) for n in range(40)]
        upload(keeper, collection(*records))
        run = work()
        assert ("Warning" in run.log) == (missing == 30)
    assert "“Subject group” is filled in 25% of the new and changed titles" in run.log
    assert "usually in 94%" in keeper.get(reverse("jobs:run", args=[run.pk])).text


def test_a_record_set_aside_can_be_seen_and_downloaded(keeper):
    broken = make_marcxml().replace(b"Wandel", b"<script>\xff\0")
    upload(keeper, collection(broken, make_marcxml()))
    run = work()
    listed = f"{reverse('harvest:set_aside')}?run={run.pk}"
    assert listed in keeper.get(reverse("jobs:run", args=[run.pk])).text
    url = reverse("harvest:set_aside_record", args=[SetAside.objects.get().pk])
    assert url in keeper.get(listed).text
    assert "&lt;script&gt;\\xff␀" in keeper.get(url).text
    assert keeper.get(f"{url}?download").content == broken


@pytest.mark.exhaustive
def test_the_pages_are_accessible(open_page, server):
    delivery = harvest_with_a_failed_day(server).deliveries.get()
    page = open_page(make_user(Role.ADMIN))
    profile = reverse("harvest:delivery", args=[delivery.pk])
    for url, scheme in [
        (CALENDAR, "light"),
        (CALENDAR, "dark"),
        (profile, "light"),
        ("/harvest/upload/", "light"),
    ]:
        page.emulate_media(color_scheme=scheme)
        page.goto(url)
        assert accessibility_violations(page) == []
