"""Lets one stage of a pipeline work while the next one is busy."""

import queue
import threading
from collections.abc import Generator, Iterable
from contextlib import closing, suppress
from contextvars import copy_context
from typing import Any, TypeVar

T = TypeVar("T")
_END = object()


def ahead(values: Iterable[T]) -> "closing[Generator[T]]":
    """Produces the values in a thread, a few in advance. An exception arrives in its turn."""
    return closing(_consume(values))


def _consume(values: Iterable[T]) -> Generator[T]:
    ready: queue.Queue[Any] = queue.Queue(maxsize=4)
    unwanted = threading.Event()

    def produce() -> None:
        try:
            for value in values:
                ready.put(value)
                if unwanted.is_set():
                    return
            ready.put(_END)
        except Exception as error:
            ready.put(error)

    # The context holds the language for messages.
    threading.Thread(target=copy_context().run, args=[produce], daemon=True).start()
    try:
        while (value := ready.get()) is not _END:
            if isinstance(value, Exception):
                raise value
            yield value
    finally:
        unwanted.set()
        with suppress(queue.Empty):
            ready.get_nowait()  # Wakes a producer that waits for room.
