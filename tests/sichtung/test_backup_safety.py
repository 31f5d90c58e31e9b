import os
import zipfile

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from jobs.models import Pause, Run, Schedule
from sichtung import backup
from tests.factories import make_user
from tests.tools import free_port, run_now, wait_until

pytestmark = pytest.mark.django_db(transaction=True)
OLD = [f"sichtung-2020-01-0{day}_010000.zip" for day in (1, 2, 3)]


@pytest.fixture
def folder(settings, tmp_path):
    settings.BACKUP_FOLDER, settings.BACKUPS_KEPT = tmp_path / "backups", 2
    settings.BACKUP_FOLDER.mkdir()
    for name in [*OLD, "before-upgrade.zip"]:
        (settings.BACKUP_FOLDER / name).touch()
    return settings.BACKUP_FOLDER


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def signed_in(client):
    client.force_login(make_user("admin"), "django.contrib.auth.backends.ModelBackend")
    assert client.get(reverse("admin:index")).status_code == 200
    return client.session.session_key.encode()


def holds(path, key):
    with zipfile.ZipFile(path) as archive:
        return any(key in archive.read(name) for name in archive.namelist())


def test_a_backup_holds_no_login_cookie_and_is_recorded(client, tmp_path):
    key = signed_in(client)
    call_command("backup", tmp_path / "backup")
    assert not holds(tmp_path / "backup", key)
    assert Run.objects.get(kind="backup").state == "done"


@pytest.mark.exhaustive
def test_a_login_cookie_in_an_old_backup_opens_nothing(client, tmp_path, monkeypatch):
    key = signed_in(client)
    monkeypatch.setattr(backup, "_LEFT_OUT", {})
    backup.write_backup(tmp_path / "backup")
    assert holds(tmp_path / "backup", key)
    backup.restore_backup(tmp_path / "backup")
    assert client.get(reverse("admin:index")).status_code == 302
    assert Pause.objects.get().reason == "restore"


def test_the_job_keeps_the_newest_of_its_own_files(folder):
    assert run_now("backup").state == "done"
    other, old, new = names_in(folder)
    assert (other, old) == ("before-upgrade.zip", OLD[-1])
    assert zipfile.is_zipfile(folder / new)


def test_a_backup_that_does_not_read_back_replaces_none(folder, monkeypatch):
    before = names_in(folder)
    monkeypatch.setattr(os, "fsync", lambda file: os.pwrite(file.fileno(), b"x" * 999, 2000))
    assert "did not read back whole" in run_now("backup").error
    assert names_in(folder) == before


def test_a_folder_that_is_not_mounted_is_named(settings, tmp_path):
    settings.BACKUP_FOLDER = tmp_path / "share" / "backups"
    assert f"{settings.BACKUP_FOLDER} cannot be used" in run_now("backup").error


@pytest.mark.exhaustive
def test_serve_backs_up_on_schedule(sichtung, folder):
    variables = {"SICHTUNG_BACKUP_FOLDER": str(folder), "SICHTUNG_BACKUPS_KEPT": "1"}
    sichtung.start("serve", "--port", free_port(), **variables)
    wait_until(lambda: Schedule.objects.filter(kind="backup").update(next_at=timezone.now()))
    wait_until(Run.objects.filter(kind="backup", state="done").exists)
    _other, new = names_in(folder)
    assert zipfile.is_zipfile(folder / new)
