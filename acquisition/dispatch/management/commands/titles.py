import sys
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.exports import FORMATS, export
from acquisition.query.compile import compile_query
from harvest.models import Title
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Lists titles with their cases on standard output."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--query", metavar="CQL", help="only the titles that match")
        parser.add_argument("--format", default="jsonl", help=", ".join(FORMATS))

    def handle(self, *, query: str | None, format: str, **options: Any) -> None:
        if format not in FORMATS:
            raise Problem(f"There is no format “{format}”; choose one of {', '.join(FORMATS)}.")
        titles = Title.objects.order_by("pk")
        if query is not None:
            titles = titles.filter(compile_query(query))
        sys.stdout.buffer.writelines(export(titles, format))
        sys.stdout.buffer.flush()
