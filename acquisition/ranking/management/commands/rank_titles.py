from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Learns from the librarians' decisions and scores their open titles."

    def add_arguments(self, parser: CommandParser) -> None:
        text = "also the lists that are unchanged, or that somebody is working on"
        parser.add_argument("--now", action="store_true", help=text)

    def handle(self, *args: Any, now: bool, **options: Any) -> None:
        run_in_console("rank_titles", now=now)
