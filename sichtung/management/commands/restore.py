from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandParser
from django.db import connection

from acquisition.concordances.upkeep import Change
from harvest.models import HarvestDay, Title
from jobs.errors import Problem
from sichtung.backup import own_tables, restore_backup
from sichtung.prepare import fill_database

# With none of these, a database holds just the starter configuration.
SIGNS_OF_USE = [User, Title, HarvestDay, Change]


class Command(BaseCommand):
    help = "Replaces everything that is stored with the content of a backup."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--overwrite", "--force", action="store_true", help="even if in use")
        parser.add_argument(
            "--resume",
            action="store_true",
            help="do not pause sending: for a planned move, when nothing was mailed since",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if _has_data() and not options["overwrite"]:
            raise Problem("This database already holds data; add --overwrite to replace it.")
        if _is_running_elsewhere():
            raise Problem("Sichtung is running on this database; stop it before a restore.")
        rows = restore_backup(options["file"], resume=options["resume"])
        fill_database()
        self.stdout.write(f"Restored {rows} rows from {options['file']}.")
        if not options["resume"]:
            self.stderr.write(
                "Sending is paused: titles mailed after this backup was made count as unsent. "
                "Mark what the teams have and resume, on the page Outbox or with "
                "`mark_received` and `resume_sending`.",
                style_func=str,
            )


def _has_data() -> bool:
    tables = own_tables()
    return any(m._meta.db_table in tables and m._default_manager.exists() for m in SIGNS_OF_USE)


def _is_running_elsewhere() -> bool:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
            "AND application_name = 'sichtung' AND pid <> pg_backend_pid()"
        )
        return bool(cursor.fetchone()[0])
