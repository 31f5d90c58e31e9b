"""Named locks across all workers. PostgreSQL frees them when their owner's connection ends."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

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


def is_at_work(name: str, since: datetime) -> bool:
    """Whether the lock's owner waits for the database, or has used it since then."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_stat_clear_snapshot()")
        cursor.execute(
            "SELECT FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = 'advisory'"
            " AND granted AND datname = current_database()"
            " AND (classid::bigint << 32 | objid::bigint) = %s AND (state_change > %s"
            " OR state = 'active' AND wait_event_type IS DISTINCT FROM 'Client')",
            [_key(name), since],
        )
        return bool(cursor.rowcount)


def _release(name: str) -> None:
    with suppress(Error):  # A lost connection has freed the lock already.
        _call("pg_advisory_unlock", name)


def _call(function: str, name: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [_key(name)])
        return bool(cursor.fetchone()[0])


def _key(name: str) -> int:
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], signed=True)
