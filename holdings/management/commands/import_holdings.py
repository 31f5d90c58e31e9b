import shutil
import sys
import tempfile
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from harvest.tables.choices import Choices, add_options
from harvest.tables.report import Report
from holdings.lists.headings import meanings
from holdings.lists.read import read_entries
from jobs.console import run_in_console


class Command(BaseCommand):
    help = "Creates or replaces a local holdings list from KBART, a table or a MARC file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help="the list's name")
        parser.add_argument("file", metavar="FILE", type=Path, help="the file, or - for stdin")
        parser.add_argument(
            "--library",
            action="append",
            metavar="ISIL",
            help="a library that the list counts for; without it, a new list counts for all",
        )
        parser.add_argument("--dry-run", action="store_true", help="only show how it is read")
        add_options(parser, meanings())

    def handle(self, *args: Any, name: str, file: Path, **options: Any) -> None:
        choices = Choices.from_options(options)
        with _seekable(Path(file)) as path:
            if options["dry_run"]:
                self._show(path, Report(choices))
                return
            params = {"isils": options["library"] or [], "choices": asdict(choices)}
            run_in_console("import_holdings", name=name, path=str(path.absolute()), **params)

    def _show(self, path: Path, report: Report) -> None:
        count = sum(1 for _entry in read_entries(path, path.name, report))
        for line in [*report.remarks(), report.summary(), f"Titles: {count}"]:
            self.stdout.write(line)
        self.stderr.write("This was a dry run: nothing is stored.", style_func=str)


@contextmanager
def _seekable(path: Path) -> Iterator[Path]:
    if str(path) != "-" and not path.is_fifo():
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "stdin")
        with (
            copy.open("wb") as file,
            path.open("rb") if path.is_fifo() else sys.stdin.buffer as source,
        ):
            shutil.copyfileobj(source, file)
        yield copy
