"""Draws desks that nobody sees, as the first one takes a process or a connection twice as long."""

import logging
import random
import threading
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.utils import translation

from acquisition.review.views.desk import desk
from acquisition.staff.people import librarians

_PATIENCE_SECONDS = 10
logger = logging.getLogger(__name__)


def warm_process() -> None:
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            _draw_a_desk()


def warm_threads(dispatcher: Any, count: int) -> None:
    """`dispatcher` is that of a waitress server with so many threads."""
    task = _Task(count)
    for _ in range(count):
        dispatcher.add_task(task)
    task.wait()


class _Task:
    def __init__(self, threads: int) -> None:
        self._all_done = threading.Barrier(threads + 1)

    def service(self) -> None:
        _draw_a_desk()
        self.wait()  # Leaves the other tasks to the other threads.

    def wait(self) -> None:
        with suppress(threading.BrokenBarrierError):
            self._all_done.wait(_PATIENCE_SECONDS)

    def cancel(self) -> None:
        self._all_done.abort()


def _draw_a_desk() -> None:
    request = HttpRequest()
    request.method = "GET"
    try:
        with transaction.atomic():
            if users := list(librarians()):
                request.user = random.choice(users)  # Those who draw one list wait for each other.
                desk(request)
            transaction.set_rollback(True)  # Nobody has looked at that list.
    except Exception as error:
        logger.warning("The desk could not be drawn: %r", error)
