from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from acquisition.concordances.files.write import for_excel
from acquisition.concordances.transfer import write_bytes
from acquisition.register.table import FORMATS, export_table
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Prints the register of publishers and bodies in a form that import_register reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--format", choices=FORMATS, help="default: the file's ending, or csv")
        parser.add_argument("--output", "-o", metavar="FILE", type=Path)

    def handle(self, *args: Any, output: Path | None, format: str | None, **options: Any) -> None:
        ending = output.suffix[1:].lower() if output else ""
        format = format or (ending if ending in FORMATS else "csv")
        if output:
            write_bytes(output, for_excel(export_table(format), format))
        elif format == "xlsx":
            raise Problem("A workbook needs a file: add --output FILE.")
        else:
            self.stdout.write(export_table(format).decode(), ending="")
