from typing import Any

import requests
from django.core.management.base import BaseCommand, CommandParser
from django.utils import timezone

from jobs.errors import Problem
from jobs.troubles import find_troubles


class Command(BaseCommand):
    help = "Exits with 0 if one part is working, for a container's health check."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("part", choices=["web", "worker", "scheduler"])
        parser.add_argument("--port", type=int, default=8000, help="of the web server")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["part"] == "web":
            _ask_web_server(options["port"])
        elif trouble := find_troubles(timezone.now()).get(options["part"]):
            raise Problem(trouble)
        self.stdout.write("ok")


def _ask_web_server(port: int) -> None:
    with requests.Session() as session:
        session.trust_env = False  # No proxy between a container and itself.
        try:
            address = f"http://127.0.0.1:{port}/health/?only=database"
            session.get(address, timeout=20).raise_for_status()
        except requests.RequestException as error:
            raise Problem(f"The web server on port {port} is not healthy.") from error
