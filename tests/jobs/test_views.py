import pytest
from django.db import connection, transaction
from django.urls import reverse

from jobs.models import Cancelled, Run
from jobs.roles import Role
from tests.factories import make_user

pytestmark = pytest.mark.django_db


def test_the_runs_page_shows_counts_starter_and_reason(client):
    admin = make_user(Role.ADMIN, "chief")
    counts = {"received": 1200, "set_aside": 2}
    Run.objects.create(kind="harvest", state="failed", error="<b>Down</b>", counts=counts)
    Run.objects.create(kind="clean_up", state="done", started_by=admin)
    idle = Run.objects.create(kind="clean_up", state="done", idle=True)
    client.force_login(admin)
    page = client.get(reverse("jobs:runs")).text
    assert "&lt;b&gt;Down" in page
    assert "<td>chief</td>" in page
    assert page.index("1,200 received") < page.index("2 set aside")
    assert reverse("jobs:run", args=[idle.pk]) not in page


def test_a_failed_run_is_retried_with_its_parameters(client):
    failed = Run.objects.create(kind="harvest", state="failed", params={"series": ["O"]})
    client.force_login(make_user(Role.ADMIN))
    client.post(reverse("jobs:retry", args=[failed.pk]))
    assert Run.objects.get(state="queued").params == {"series": ["O"]}


def test_only_its_starter_and_admins_cancel_a_run(client):
    starter = make_user()
    run = Run.objects.create(kind="clean_up", started_by=starter)
    client.force_login(make_user())
    assert client.post(reverse("jobs:cancel", args=[run.pk])).status_code == 403
    client.force_login(starter)
    client.post(reverse("jobs:cancel", args=[run.pk]))
    assert Run.objects.get(pk=run.pk).state == "cancelled"


@pytest.mark.django_db(transaction=True)
def test_progress_and_cancelling_work_inside_the_transaction_of_a_job():
    run = Run.objects.create(kind="clean_up", state="running")
    observer = connection.copy()
    with transaction.atomic(), observer.cursor() as cursor:
        run.progress("Reading", 5, 10)
        cursor.execute("UPDATE jobs_run SET cancel_requested = true RETURNING step, done")
        assert cursor.fetchall() == [("Reading", 5)]
        with pytest.raises(Cancelled):
            run.progress("Writing")
    observer.close()
