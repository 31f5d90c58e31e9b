from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Checks claimed titles again and closes those that have arrived."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--now", action="store_true", help="also those checked recently")

    def handle(self, *, now: bool, **options: Any) -> None:
        run_in_console("follow_up_claims", now=now)
