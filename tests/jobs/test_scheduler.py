from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from jobs import runner, scheduler
from jobs.models import Run, Schedule

pytestmark = pytest.mark.django_db
BERLIN = ZoneInfo("Europe/Berlin")


def only_schedule(start, **fields):
    Schedule.objects.all().delete()
    schedule = Schedule.objects.create(kind="clean_up", **fields)
    Schedule.objects.update(next_at=schedule.first_after(start))


def firings(start, hours):
    """Ticks every half hour, and gives the local times at which a run was queued."""
    for step in range(hours * 2):
        now = start + timedelta(minutes=30 * step)
        scheduler.fire_schedules(now)
        scheduler.fire_schedules(now)
        if Run.objects.all().delete()[0]:
            yield f"{now.astimezone(BERLIN):%a %H:%M}"


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        (datetime(2026, 3, 27, 12, tzinfo=UTC), ["Sat 02:30", "Sun 03:30", "Mon 02:30"]),
        (datetime(2026, 10, 23, 12, tzinfo=UTC), ["Sat 02:30", "Sun 02:30", "Mon 02:30"]),
    ],
    ids=["skipped hour", "repeated hour"],
)
def test_a_schedule_fires_once_a_day_across_a_clock_change(start, expected):
    only_schedule(start, at=time(2, 30))
    assert list(firings(start, hours=72)) == expected


def test_days_missed_during_downtime_fire_once():
    start = datetime(2026, 5, 4, 12, tzinfo=UTC)
    only_schedule(start, at=time(5))
    assert list(firings(start + timedelta(days=3), hours=20)) == ["Thu 14:00", "Fri 05:00"]


def test_weekdays_limit_a_schedule_with_an_interval():
    friday = datetime(2026, 5, 8, 10, tzinfo=UTC)
    only_schedule(friday, every_minutes=480, weekdays="15")
    assert list(firings(friday, hours=70)) == ["Fri 20:00", "Mon 00:00", "Mon 08:00"]


def test_harvest_checks_batches_and_clean_up_have_schedules_from_the_start():
    kinds = set(Schedule.objects.filter(enabled=True).values_list("kind", flat=True))
    assert {"harvest", "check_holdings", "send_batches", "clean_up"} <= kinds


@pytest.mark.parametrize(
    ("fields", "state", "is_sent"),
    [
        ({"state": "queued"}, "queued", True),
        ({"state": "running", "attempts": 1}, "running", True),
        ({"state": "running", "attempts": 5}, "failed", False),
        ({"state": "running", "origin": "command"}, "failed", False),
    ],
)
def test_a_run_that_nobody_holds_is_sent_again_or_given_up(monkeypatch, fields, state, is_sent):
    sent = []
    monkeypatch.setattr(runner, "send", sent.append)
    run = Run.objects.create(kind="clean_up", **fields)
    scheduler.pick_up_lost_runs(timezone.now())
    assert sent == []
    scheduler.pick_up_lost_runs(timezone.now() + timedelta(minutes=1))
    run.refresh_from_db()
    assert (run.state, sent == [run]) == (state, is_sent)
