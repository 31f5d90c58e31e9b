from datetime import timedelta

import pytest
from django.utils import timezone

from jobs.alerts import tell_admins
from jobs.models import Run, Schedule
from jobs.roles import Role
from tests.factories import make_user
from tests.tools import free_port

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def admin(db):
    Schedule.objects.update(next_at=timezone.now() + timedelta(days=100))
    return make_user(Role.ADMIN, "chief")


def finish(kind, *states, ago=timedelta()):
    then = timezone.now() - ago
    for state in states:
        Run.objects.create(kind=kind, state=state, error="No.", created_at=then, finished_at=then)


def test_a_job_that_keeps_failing_causes_one_mail(smtp):
    finish("check_holdings", "done", "failed", "failed")
    tell_admins(timezone.now())
    assert smtp.messages == []
    for hours in range(0, 60, 6):
        finish("check_holdings", "failed")
        tell_admins(timezone.now() + timedelta(hours=hours))
    assert smtp.recipients == [["chief@library.example"]]
    assert "keeps failing: No." in smtp.messages[0].get_content()


def test_a_trouble_that_returns_after_it_was_over_is_news_again(smtp):
    finish("check_holdings", "failed", "failed", "failed")
    tell_admins(timezone.now())
    finish("check_holdings", "done")
    tell_admins(timezone.now() + timedelta(days=2))
    finish("check_holdings", "failed", "failed", "failed")
    tell_admins(timezone.now() + timedelta(days=2))
    assert len(smtp.messages) == 2


@pytest.mark.parametrize(("days", "mails"), [(2, 0), (4, 1)])
def test_three_days_without_a_harvest_cause_a_mail(smtp, days, mails):
    finish("clean_up", "done", ago=timedelta(days=10))
    finish("harvest", "done", ago=timedelta(days=days))
    tell_admins(timezone.now())
    assert ["No harvest" in message.get_content() for message in smtp.messages] == [True] * mails


def test_an_alert_that_could_not_be_mailed_is_tried_again(smtp, settings):
    finish("harvest", "failed", "failed", "failed")
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()
    with pytest.raises(ConnectionError):
        tell_admins(timezone.now())
    settings.EMAIL_PORT = port
    tell_admins(timezone.now())
    assert len(smtp.messages) == 1


def test_the_health_endpoint_names_troubles_without_a_login(client):
    assert client.get("/health/").json() == {"status": "ok", "troubles": []}
    Run.objects.create(kind="harvest", created_at=timezone.now() - timedelta(hours=1))
    Schedule.objects.update(next_at=timezone.now() - timedelta(hours=1))
    response = client.get("/health/")
    assert (response.status_code, response.json()["troubles"]) == (503, ["scheduler", "worker"])
    assert client.get("/health/?only=database").status_code == 200


def test_each_incident_is_mailed_but_a_restless_trouble_only_hourly(smtp):
    start, mails = timezone.now(), []
    for minutes in (0, 10, 20, 30, 40, 90):
        for states in (["done"], ["failed"] * 3):
            finish("check_holdings", *states)
            tell_admins(start + timedelta(minutes=minutes))
        mails.append(len(smtp.messages))
    assert mails == [1, 2, 3, 3, 3, 4]
