"""Decides whether a record that comes again replaces the stored one. No Django.

The record's own date (005) ranks first, then the OAI datestamp. If neither tells two versions
apart, the one that comes later wins, unless it has been replaced before.
"""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Literal, NamedTuple

Outcome = Literal["new", "changed", "unchanged", "withdrawn"]


class Version(NamedTuple):
    """The names are those of the `Title` model. A bare deletion has no hash."""

    content_hash: str = ""
    changed_at: datetime | None = None
    datestamp: datetime | None = None
    withdrawn: bool = False
    replaced_hashes: Sequence[str] = ()


def merge(stored: Version | None, incoming: Version) -> tuple[Outcome, Version]:
    """What happens to the title, and the version that it has afterwards."""
    if stored is None:
        return "withdrawn" if incoming.withdrawn else "new", incoming
    stamp = max(filter(None, (stored.datestamp, incoming.datestamp)), default=None)
    if incoming.withdrawn:
        return _delete(stored, incoming, stamp)
    if stored.withdrawn and not _revives(stored, incoming):
        if stored.content_hash:
            return "unchanged", stored
        return "withdrawn", incoming._replace(datestamp=stamp, withdrawn=True)
    if incoming.content_hash == stored.content_hash and not stored.withdrawn:
        return "unchanged", stored._replace(datestamp=stamp)
    order = _order(stored, incoming)
    if order < 0 or (order == 0 and incoming.content_hash in stored.replaced_hashes):
        return "unchanged", stored
    if not stored.content_hash:
        return "new", incoming._replace(datestamp=stamp)
    is_dated = _compare(stored.changed_at, incoming.changed_at) > 0
    replaced = () if is_dated else [*stored.replaced_hashes[-20:], stored.content_hash]
    return "changed", incoming._replace(datestamp=stamp, replaced_hashes=replaced)


def _delete(stored: Version, incoming: Version, stamp: datetime | None) -> tuple[Outcome, Version]:
    order = _compare(stored.datestamp, incoming.datestamp)
    if order < 0 or (incoming.datestamp is None and _order(stored, incoming) < 0):
        return "unchanged", stored
    if stored.withdrawn:
        return "unchanged", stored._replace(datestamp=stamp)
    latest = incoming if incoming.content_hash and _order(stored, incoming) >= 0 else stored
    return "withdrawn", latest._replace(datestamp=stamp, withdrawn=True)


def _revives(deleted: Version, incoming: Version) -> bool:
    if deleted.datestamp and incoming.datestamp:
        return incoming.datestamp > deleted.datestamp
    known = max(filter(None, (deleted.changed_at, deleted.datestamp)), default=None)
    return _compare(known, incoming.changed_at) > 0


def _order(stored: Version, incoming: Version) -> int:
    """Positive if the incoming version is newer, 0 if nothing tells."""
    order = _compare(stored.changed_at, incoming.changed_at)
    # When summer time ends, an hour of 005 values comes twice.
    if order < 0 and incoming.changed_at:
        order = min(_compare(stored.changed_at, incoming.changed_at.replace(fold=1)), 0)
    return order or _compare(stored.datestamp, incoming.datestamp)


def _compare(first: datetime | None, second: datetime | None) -> int:
    if first is None or second is None:
        return 0
    first, second = first.astimezone(UTC), second.astimezone(UTC)
    return (second > first) - (second < first)
