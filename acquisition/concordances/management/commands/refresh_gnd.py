from argparse import ArgumentParser
from datetime import UTC, date, datetime
from typing import Any

from django.core.management import BaseCommand

from acquisition.concordances.upkeep import AuthoritySet
from jobs.console import run_in_console
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Refreshes the names of listed bodies from GND files, or else over OAI-PMH."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", metavar="FILE", nargs="*")
        parser.add_argument(
            "--from",
            dest="first",
            metavar="DAY",
            type=date.fromisoformat,
            help="as YYYY-MM-DD (default: where the last refresh ended)",
        )

    def handle(self, *args: Any, files: list[str], first: date | None, **options: Any) -> None:
        if first and first > datetime.now(UTC).date():
            raise Problem(f"{first} lies in the future.")
        if not files and not AuthoritySet.objects.filter(enabled=True).exists():
            raise Problem("No GND source is switched on.")
        run_in_console("refresh_gnd", files=files, first=str(first or ""))
