import shutil
from datetime import timedelta

import pytest
from django.utils import timezone

from harvest.models import Source
from jobs import locks
from jobs.models import Run, Schedule
from jobs.runner import lock_name
from jobs.troubles import find_troubles

pytestmark = pytest.mark.django_db
GB = 1024**3


def troubles(**later):
    return find_troubles(timezone.now() + timedelta(**later))


def deliver(*received):
    """One number for each of the last days."""
    source, today = Source.objects.get(key="O"), timezone.localdate()
    for age, number in enumerate(reversed(received), 1):
        source.days.create(day=today - timedelta(days=age), state="done", received=number)


@pytest.mark.parametrize(
    ("received", "is_silent"),
    [
        ([9] * 20 + [0] * 14, True),
        ([0] * 14, True),
        ([9] * 20 + [0] * 11, False),
        (([9] + [0] * 29) * 4, False),
        (([9] + [0] * 29) * 4 + [0] * 70, True),
    ],
    ids=["stopped", "never", "holidays", "monthly", "monthly and stopped"],
)
def test_a_source_that_delivers_nothing_for_long_is_a_trouble(received, is_silent):
    deliver(*received)
    assert ("source:O" in troubles()) == is_silent


@pytest.mark.parametrize(
    ("total", "free", "is_full"), [(100, 1, True), (100, 3, False), (5, 1, False)]
)
def test_a_nearly_full_disk_is_a_trouble(monkeypatch, total, free, is_full):
    usage = shutil.disk_usage("/")._replace(total=total * GB, free=free * GB)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    assert ("disk" in troubles()) == is_full


def test_an_old_backup_is_a_trouble_unless_its_schedule_is_switched_off():
    assert "backup" not in troubles(days=100)
    Run.objects.create(kind="backup", state="done")
    assert ["backup" in troubles(days=days) for days in (4, 9)] == [False, True]
    Schedule.objects.create(kind="backup", every_minutes=24 * 60)
    assert "for 4 days" in troubles(days=4)["backup"]
    Schedule.objects.update(enabled=False)
    assert "backup" not in troubles(days=100)


def test_a_long_run_that_uses_the_database_is_not_frozen():
    then = timezone.now() - timedelta(hours=3)
    run = Run.objects.create(kind="harvest", state="running", sent_at=then, started_at=then)
    with locks.lock(lock_name(run)):
        assert "worker" not in troubles()
