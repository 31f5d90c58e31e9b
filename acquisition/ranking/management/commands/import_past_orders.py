from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Gives the ranking past orders to start from. A file replaces one of the same name."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="MARC, or a list of ISBNs")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        run_in_console("import_past_orders", path=str(file.absolute()))
