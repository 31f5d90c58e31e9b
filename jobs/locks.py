"""Named locks across all workers. PostgreSQL frees them when their owner's connection ends."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import Error, connection


@contextmanager
def lock(name: str) -> Iterator[None]:
    """Waits for the lock."""
    _call("pg_advisory_lock", name)
    try:
        yield
    finally:
        _release(name)


@contextmanager
def try_lock(name: str) -> Iterator[bool]:
    """Yields whether the lock was free."""
    taken = _call("pg_try_advisory_lock", name)
    try:
        yield taken
    finally:
        if taken:
            _release(name)


def _release(name: str) -> None:
    with suppress(Error):  # A lost connection has freed the lock already.
        _call("pg_advisory_unlock", name)


def _call(function: str, name: str) -> bool:
    key = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], signed=True)
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [key])
        return bool(cursor.fetchone()[0])
