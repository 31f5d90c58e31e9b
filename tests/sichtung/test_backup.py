import gc
import io
import json
import zipfile

import pytest
from django.core.management import call_command
from django.db import connection

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from acquisition.routing.models import Rule
from harvest.models import Title
from jobs.errors import Problem
from sichtung.backup import own_tables, restore_backup, write_backup
from tests.factories import make_case, make_title, make_user
from tests.tools import exhaustive

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def nobody_else_connected():
    gc.collect()  # The connection of an earlier test's thread would look like a running Sichtung.


def contents(path):
    with zipfile.ZipFile(path) as archive:
        tables = (name for name in archive.namelist() if name.startswith("tables/"))
        return {name: sorted(archive.read(name).splitlines()) for name in tables}


def printed(*arguments, capfd):
    capfd.readouterr()
    call_command(*arguments)
    return capfd.readouterr().out


@pytest.mark.exhaustive
def test_a_backup_restored_into_an_empty_folder_is_identical(
    transactional_db, demo, new_installation, tmp_path, capfd
):
    case = Case.objects.filter(workflow__key="purchase").first()
    decide(case.pk, make_user(), Decision(Action.REJECT, remark="Tab\there, \\N"), version=None)
    rule = Rule.objects.first()
    rule.name = "Von uns geändert"
    rule.save()
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    call_command("backup", first)

    restored = new_installation.run("restore", first)
    assert restored.returncode == 0, restored.stderr
    for command in (["titles"], ["export_configuration"]):
        assert new_installation.run(*command).stdout == printed(*command, capfd=capfd) != ""
    new_installation.run("backup", second)
    assert contents(second) == contents(first)
    assert len(contents(first)) == len(own_tables())


def test_a_restore_overwrites_only_when_told_and_the_database_works_on(tmp_path):
    kept = make_case().title
    write_backup(tmp_path / "backup")
    make_case()
    with pytest.raises(Problem, match="add --overwrite"):
        call_command("restore", tmp_path / "backup")
    assert Title.objects.count() == 2
    call_command("restore", tmp_path / "backup", overwrite=True)
    assert list(Title.objects.all()) == [kept]
    assert make_case().title.pk > kept.pk


def test_a_restore_refuses_while_sichtung_is_running(tmp_path):
    write_backup(tmp_path / "backup")
    web_server = connection.copy()
    web_server.ensure_connection()
    with pytest.raises(Problem, match="stop it before a restore"):
        call_command("restore", tmp_path / "backup")
    web_server.close()


def rewritten(data, name, change):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(output, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return output.getvalue()


def from_the_future(manifest):
    return json.dumps(json.loads(manifest) | {"migrations": [["harvest", "9999_later"]]})


def overwritten(whole):
    inside = whole.index(b"tables/harvest_title") + 100
    return whole[:inside] + b"xxxx" + whole[inside + 4 :]


def without_rows(whole):
    return rewritten(whole, "tables/harvest_title", lambda rows: b"")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda whole: b"not a backup", "not a Sichtung backup"),
        (lambda whole: whole[: len(whole) // 2], "damaged"),
        (lambda whole: rewritten(whole, "manifest.json", from_the_future), "newer Sichtung"),
        # These show only after all migrations have been replayed.
        exhaustive(overwritten, "damaged"),
        exhaustive(without_rows, "rows are missing"),
    ],
)
def test_a_damaged_file_changes_nothing(tmp_path, damage, cause):
    make_case()
    path = tmp_path / "backup"
    write_backup(path)
    path.write_bytes(damage(path.read_bytes()))
    newer = make_title()
    with pytest.raises(Problem, match=cause):
        restore_backup(path)
    assert Title.objects.filter(pk=newer.pk).exists()


@pytest.mark.exhaustive
def test_a_backup_from_before_a_migration_is_migrated(tmp_path):
    title = make_title()
    call_command("migrate", "reports", "zero", verbosity=0)
    write_backup(tmp_path / "backup")
    restore_backup(tmp_path / "backup")
    assert list(Title.objects.filter(judgements=None)) == [title]
