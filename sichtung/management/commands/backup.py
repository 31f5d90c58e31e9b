from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils import timezone

from jobs.models import Run
from sichtung.backup import write_backup


class Command(BaseCommand):
    help = "Writes everything that is stored to one verified file. Sichtung can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        started = timezone.now()
        rows = write_backup(options["file"])
        # As the scheduled job does, so that the runs tell how old the last good backup is.
        Run.objects.create(
            kind="backup",
            origin=Run.Origin.COMMAND,
            state=Run.State.DONE,
            created_at=started,
            started_at=started,
            finished_at=timezone.now(),
            counts={"rows": rows},
        )
        self.stdout.write(f"Backed up {rows} rows to {options['file']}.")
