import io
from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook

from acquisition.dispatch.models import Team
from acquisition.models import Workflow
from acquisition.reports import figures
from acquisition.reports.compliance import Tally, compliance
from tests.factories import make_case, make_title, make_user

pytestmark = pytest.mark.django_db
MARCH = date(2026, 3, 10)


def title_of(day, group="330"):
    return make_title(f"082 74 $a {group} $2 23sdnb", day=day)


def test_the_funnel_counts_each_stage_for_the_titles_of_the_period():
    now = timezone.now()
    title_of(MARCH)
    make_case(title_of(MARCH), holdings="held")
    make_case(title_of(MARCH), state="deferred", decided_at=now)
    make_case(title_of(MARCH), state="rejected", decided_at=now)
    make_case(title_of(MARCH), state="sent", decided_at=now, sent_at=now)
    make_case(title_of(MARCH), "deposit", state="delivered", holdings="held", sent_at=now)
    make_case(title_of(MARCH + timedelta(1)))
    assert figures.harvested((MARCH, MARCH)) == 6
    assert [row[:3] for row in figures.funnel((MARCH, MARCH)).rows] == [
        ["Routed", 4, 1],
        ["Already held", 1, 0],
        ["Decided", 2, 0],
        ["Sent", 1, 1],
    ]


def test_the_backlog_is_split_by_subject_group_and_age():
    for age, group in [(7, "330"), (8, "330"), (90, "330"), (91, "004")]:
        make_case(title_of(MARCH - timedelta(age), group))
    make_case(title_of(MARCH), holdings="held")
    make_case(title_of(MARCH), state="bought")
    make_case(title_of(MARCH), "deposit")
    rows = figures.backlog(MARCH).rows
    assert [[row[0][:3], *row[1:]] for row in rows] == [["004", 0, 0, 0, 1], ["330", 1, 1, 1, 0]]


def test_compliance_leaves_out_what_is_not_due_and_what_is_unknown():
    for columns in [
        {"holdings": "held"},
        {"state": "delivered"},
        {"state": "sent"},
        {"holdings": "not_held"},
        {"holdings": "failed"},
        {"state": "not_owed"},
        {"holdings": "not_held", "due_on": date(2027, 1, 1)},
    ]:
        make_case(title_of(MARCH), "deposit", "Schwaben", **columns)
    make_case(title_of(date(2026, 4, 1)), "deposit", "Schwaben", holdings="held")
    period = (date(2026, 1, 1), date(2026, 12, 1))
    report = compliance(Workflow.objects.get(key="deposit"), period, today=period[1])
    [(region, months, whole)] = report.trends()
    assert (region, months) == ("Schwaben", [Tally(1, 1, 2, 1), Tally(1, 0, 0, 0)])
    assert [tally.percent for tally in (*months, whole)] == [50, 100, 60]


def test_the_download_has_the_purchases_with_names_as_text(client):
    team = Team.objects.create(name="=1+1", workflow=Workflow.objects.get(key="purchase"))
    for state in ("bought", "sent", "rejected"):
        make_case(state=state, team=team, decided_at=timezone.now())
    client.force_login(make_user())
    response = client.get(reverse("reports:overview"), {"format": "xlsx"})
    sheet = load_workbook(io.BytesIO(response.getvalue())).worksheets[3]
    assert (sheet["B5"].value, sheet["B5"].data_type, sheet["B6"].value) == ("=1+1", "s", 2)


def test_a_reversed_period_is_named(client):
    client.force_login(make_user())
    period = {"first_day": "2026-03-02", "last_day": "2026-03-01"}
    assert "ends before it starts" in client.get(reverse("reports:overview"), period).text
