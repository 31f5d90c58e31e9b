from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connections

from jobs.errors import Problem
from sichtung.celery import app


class Command(BaseCommand):
    help = "Runs a Celery worker. Start as many as you like, on any machine."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help="jobs at once; default: 2")

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.BROKER_URL:
            raise Problem("A separate worker needs CELERY_BROKER_URL; without Redis, use serve.")
        connections.close_all()  # The worker's processes must not inherit it.
        alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        app.worker_main(["--quiet", "worker", f"--concurrency={options['concurrency']}", *alone])
