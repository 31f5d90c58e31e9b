from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from acquisition.concordances.transfer import write_bytes
from acquisition.starter.export import export_configuration


class Command(BaseCommand):
    help = "Writes the whole configuration as one YAML file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, nargs="?", help="default: stdout")

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        if file and str(file) != "-":
            write_bytes(file, export_configuration().encode())
        else:
            self.stdout.write(export_configuration(), ending="")
