from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Checks the holdings of the cases that are due."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--workflow", help="only this workflow, by its key")
        parser.add_argument("--now", action="store_true", help="do not wait for the grace period")
        parser.add_argument("--again", action="store_true", help="also cases that have an answer")

    def handle(self, *args: Any, **options: Any) -> None:
        scope = {name: options[name] for name in ("workflow", "now", "again") if options[name]}
        if not run_in_console("check_holdings", **scope).counts:
            self.stderr.write("No case is due for a check.", style_func=str)
