import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from acquisition.concordances import transfer
from acquisition.concordances.files.write import FORMATS, for_excel
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Prints a concordance in a form that import_concordance reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help="the concordance's key or name")
        parser.add_argument("--format", choices=FORMATS, help="default: the file's ending, or csv")
        parser.add_argument("--output", "-o", metavar="FILE", type=Path)

    def handle(self, *args: Any, name: str, output: Path | None, **options: Any) -> None:
        ending = output.suffix[1:].lower() if output else ""
        format = options["format"] or (ending if ending in FORMATS else "csv")
        data = transfer.export_list(transfer.find_concordance(name), format)
        if output:
            transfer.write_bytes(output, for_excel(data, format))
        elif format != "xlsx":
            self.stdout.write(data.decode(), ending="")
        elif sys.stdout.isatty():
            raise Problem("A workbook cannot be shown in a terminal: add --output FILE.")
        else:
            sys.stdout.buffer.write(data)
