from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from acquisition.concordances.transfer import read_bytes
from acquisition.register.importing import import_table


class Command(BaseCommand):
    help = "Imports a CSV, TSV or XLSX table into the register of publishers and bodies."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="the file, or - for stdin")
        parser.add_argument("--dry-run", action="store_true", help="only list what would change")

    def handle(self, *args: Any, file: Path, dry_run: bool, **options: Any) -> None:
        report = import_table(read_bytes(file), file.name, preview=dry_run)
        for remark in report.remarks:
            self.stderr.write(remark, style_func=str)
        if dry_run:
            for sign, differences in (("~", report.lost), ("+", report.gained)):
                for difference in differences:
                    self.stdout.write(f"{sign} " + "\t".join(difference))
            self.stderr.write("This was a dry run: nothing is stored.", style_func=str)
        self.stdout.write(f"register: {report.summary()}")
