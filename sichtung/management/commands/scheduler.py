from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from jobs.errors import Problem
from sichtung import serving


class Command(BaseCommand):
    help = "Starts jobs on their schedules, picks up lost runs and alerts the admins."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.BROKER_URL:
            raise Problem("A separate scheduler needs CELERY_BROKER_URL; without Redis, use serve.")
        with suppress(KeyboardInterrupt):
            serving.run_scheduler()
