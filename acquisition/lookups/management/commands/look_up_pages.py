from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Reads the publishers' pages of the titles whose text type is not known yet."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--again", action="store_true", help="also the pages that were read and stayed unclear"
        )

    def handle(self, *args: Any, again: bool, **options: Any) -> None:
        run_in_console("look_up_pages", again=again)
