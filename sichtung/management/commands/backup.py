from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from sichtung.backup import write_backup


class Command(BaseCommand):
    help = "Writes everything that is stored to one file. Sichtung can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        rows = write_backup(options["file"])
        self.stdout.write(f"Backed up {rows} rows to {options['file']}.")
