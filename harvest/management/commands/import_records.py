from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from jobs.console import run_in_console
from jobs.errors import Problem


class Command(BaseCommand):
    help = (
        "Reads MARC files (MARCXML, ISO 2709, Aleph sequential, gzip, zip) and routes the titles."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", metavar="FILE")
        parser.add_argument(
            "--source",
            default="",
            metavar="NAME",
            help="a source, made if it is new (default: by the code in each record's field 003)",
        )

    def handle(self, paths: list[str], source: str, **options: Any) -> None:
        for path in paths:
            if path.encode(errors="replace").decode() != path:
                message = _("The name %(name)r is not valid UTF-8; rename the file.")
                raise Problem(message % {"name": path})
        run_in_console("import_records", paths=paths, source=source)
