from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.upgrade.remap import start_over
from jobs import locks
from jobs.console import run_in_console


class Command(BaseCommand):
    help = "After an upgrade, maps the stored titles again and corrects their untouched cases."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--again", action="store_true", help="even if that has been done")

    def handle(self, *, again: bool, **options: Any) -> None:
        if again:
            with locks.lock("remap_titles"):
                start_over()
        if not run_in_console("remap_titles").counts:
            self.stderr.write("The stored titles are up to date.", style_func=str)
