"""Backup and restore of the whole database, the same for every PostgreSQL version.

A backup is a ZIP file: `manifest.json` names the migrations that were applied and each table's
columns, row count and last id; `tables/NAME` holds the rows in the text format of COPY.
A restore builds the tables as they were then, fills and migrates them, all in one transaction.
"""

import json
import os
import tempfile
import zipfile
import zlib
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone, translation

from acquisition.dispatch.recovery.pausing import pause_after_restore
from jobs import locks
from jobs.errors import Problem
from jobs.models import Pause

FORMAT = 1
_HISTORY = MigrationRecorder.Migration._meta.db_table
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError)
_ID_SEQUENCE = "pg_get_serial_sequence(%s, 'id')"
# A session's key is a login cookie. And whether to pause is for each restore to say.
_LEFT_OUT = {"django_session": "true", "jobs_pause": f"reason = '{Pause.Reason.RESTORE}'"}
Manifest = dict[str, Any]


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears only once it is complete and verified."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "draft")
            draft.touch(mode=0o600)  # It holds password hashes.
            with draft.open("wb") as file:
                with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                    manifest = _write_tables(archive)
                file.flush()
                os.fsync(file)
            _verify(draft, manifest)
            draft.replace(path)
    except OSError as error:
        raise Problem(f"{path} cannot be written: {error.strerror}.") from error
    except _DAMAGE as error:
        raise Problem(f"{path} was not kept: it did not read back whole ({error}).") from error
    return _row_count(manifest)


def restore_backup(path: Path, *, resume: bool = False) -> int:
    """Replaces everything, pauses sending and returns the number of rows.

    On any fault nothing changes.
    """
    try:
        with zipfile.ZipFile(path) as archive, locks.lock("prepare"), transaction.atomic():
            manifest = json.loads(archive.read("manifest.json"))
            _rebuild_tables(manifest)
            for table, content in manifest["tables"].items():
                _read_table(archive, table, content)
            _bring_up_to_date()
            Session.objects.all().delete()  # Earlier releases have backed them up.
            if not resume:
                with translation.override(settings.STAFF_LANGUAGE):
                    pause_after_restore(datetime.fromisoformat(manifest["created"]))
    except OSError as error:
        raise Problem(f"{path} cannot be read: {error.strerror}; nothing was changed.") from error
    except (*_DAMAGE, DatabaseError, NotImplementedError, RuntimeError) as error:
        reason = str(error).splitlines()[0]
        raise Problem(
            f"{path} is damaged or not a Sichtung backup ({reason}); nothing was changed."
        ) from error
    return _row_count(manifest)


def own_tables() -> list[str]:
    """Ours among the existing tables; a database may hold other programs' too."""
    return sorted(connection.introspection.django_table_names(only_existing=True))


@transaction.atomic
def _write_tables(archive: zipfile.ZipFile) -> Manifest:
    tables, started = {}, timezone.now()
    with connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        for table in own_tables():
            columns = _columns(table)
            kept = f"FROM {_quoted([table])} WHERE NOT ({_LEFT_OUT.get(table, 'false')})"
            with (
                archive.open(f"tables/{table}", "w", force_zip64=True) as member,
                cursor.copy(f"COPY (SELECT {_quoted(columns)} {kept}) TO STDOUT") as rows,
            ):
                for row in rows:
                    member.write(row)
            tables[table] = {"columns": columns, "rows": cursor.rowcount}
            if "id" in columns:  # Ids of deleted rows must not be given out again.
                cursor.execute(f"SELECT pg_sequence_last_value({_ID_SEQUENCE})", [table])
                tables[table]["last_id"] = cursor.fetchone()[0]
    manifest = {
        "format": FORMAT,
        "created": started.isoformat(),
        "migrations": sorted(MigrationRecorder(connection).applied_migrations()),
        "tables": tables,
    }
    archive.writestr("manifest.json", json.dumps(manifest, indent=1))
    return manifest


def _verify(path: Path, manifest: Manifest) -> None:
    """Reading a member to its end also compares its checksum."""
    with zipfile.ZipFile(path) as archive:
        archive.read("manifest.json")
        for table, content in manifest["tables"].items():
            with archive.open(f"tables/{table}") as member:
                blocks = iter(partial(member.read, 1 << 20), b"")
                if sum(block.count(b"\n") for block in blocks) != content["rows"]:
                    raise ValueError(f"rows are missing in {table}")


def _rebuild_tables(manifest: Manifest) -> None:
    applied = [(app, name) for app, name in manifest["migrations"]]
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > FORMAT or not set(applied) <= known.keys():
        raise Problem("This backup comes from a newer Sichtung; upgrade first.")
    _execute(f"DROP TABLE IF EXISTS {_quoted([*own_tables(), _HISTORY])} CASCADE")
    # A plan would undo what follows each target, so only the last ones of each app are targets.
    executor = MigrationExecutor(connection)
    executor.migrate(list(dict(applied).items()))
    _execute(f"TRUNCATE {_quoted(list(manifest['tables']))}")
    _execute("SET CONSTRAINTS ALL DEFERRED")  # The migrations have made them immediate.


def _read_table(archive: zipfile.ZipFile, table: str, content: dict[str, Any]) -> None:
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with (
            archive.open(f"tables/{table}") as member,
            cursor.copy(f"COPY {_target(table, content['columns'])} FROM STDIN") as rows,
        ):
            while block := member.read(1 << 20):
                rows.write(block)
        if cursor.rowcount != content["rows"]:
            raise ValueError(f"rows are missing in {table}")
        if last_id := content.get("last_id"):
            cursor.execute(f"SELECT setval({_ID_SEQUENCE}, %s)", [table, last_id])


def _bring_up_to_date() -> None:
    connection.check_constraints()
    call_command("migrate", verbosity=0, interactive=False)
    _execute(f"ANALYZE {_quoted(own_tables())}")


def _columns(table: str) -> list[str]:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT attname FROM pg_attribute WHERE attrelid = %s::regclass "
            "AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum",
            [table],
        )
        return [name for (name,) in cursor.fetchall()]


def _target(table: str, columns: list[str]) -> str:
    return f"{_quoted([table])} ({_quoted(columns)})"


def _quoted(names: list[str]) -> str:
    return ", ".join('"' + name.replace('"', '""') + '"' for name in names)


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


def _row_count(manifest: Manifest) -> int:
    return sum(table["rows"] for table in manifest["tables"].values())
