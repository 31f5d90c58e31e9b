from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.db import transaction

from acquisition.concordances.transfer import read_bytes
from acquisition.starter.document import read_document
from acquisition.starter.importing import import_configuration


class Command(BaseCommand):
    help = "Loads a configuration file: adds its rows, and updates those that are stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="the file, or - for stdin")
        parser.add_argument(
            "--replace", action="store_true", help="remove the rows and entries that the file lacks"
        )
        parser.add_argument("--dry-run", action="store_true", help="only count what would change")

    def handle(self, *args: Any, file: Path, replace: bool, dry_run: bool, **options: Any) -> None:
        with transaction.atomic():
            report = import_configuration(read_document(read_bytes(file)), replace=replace)
            transaction.set_rollback(dry_run)
        for section, counts in sorted(report.counts.items()):
            if +counts:
                text = ", ".join(f"{number} {name}" for name, number in (+counts).items())
                self.stdout.write(f"{section}: {text}")
        if any(counts["kept"] for counts in report.counts.values()):
            report.remarks.append("What the file lacks was kept; --replace removes it.")
        if dry_run:
            report.remarks.append("This was a dry run: nothing is stored.")
        for remark in report.remarks:
            self.stderr.write(remark, style_func=str)
