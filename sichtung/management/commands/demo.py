from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser

from sichtung import serving
from sichtung.demo.funds import charge_past_purchases
from sichtung.demo.history import make_up_history
from sichtung.demo.pipeline import demo_library
from sichtung.demo.staff import ACCOUNTS, PASSWORD


class Command(BaseCommand):
    help = "Runs the whole job offline on made-up titles or your files, then the web application."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="MARC files")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--no-serve", action="store_true", help="stop after the pipeline")

    def handle(self, *args: Any, **options: Any) -> None:
        # Taken first, so that a port in use is reported before any work is done.
        listener = None if options["no_serve"] else serving.listen("127.0.0.1", options["port"])
        with demo_library(options["files"]):
            if not options["files"]:
                make_up_history()
                charge_past_purchases()
            self.stdout.write(f"\nThe demo keeps its data in {settings.HOME}.")
            self.stdout.write(f"Logins, each with the password {PASSWORD}:")
            for name, (role, duty) in ACCOUNTS.items():
                self.stdout.write(f"  {name:10} {role.label}: {duty}")
            if listener:
                serving.run_all(listener)
