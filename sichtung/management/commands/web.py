from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from sichtung import serving


class Command(BaseCommand):
    help = "Runs the web server alone, beside separate workers and a scheduler."

    def add_arguments(self, parser: CommandParser) -> None:
        serving.add_address_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        serving.run_web(serving.listen(options["host"], options["port"]))
