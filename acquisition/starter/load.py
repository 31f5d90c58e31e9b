"""Loads the starter configuration from the files in `data/`.

Sichtung remembers each row and list entry as it was offered. When a release changes one, it follows
if the library still has it as offered, and otherwise becomes a `Correction` for an admin to decide
on. What the library has deleted or renamed never comes back.
"""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.db import IntegrityError, transaction

from acquisition.starter._following import follow_entries, follow_rows
from acquisition.starter._offers import Offer, offer_of
from acquisition.starter.models import StarterState
from acquisition.starter.rows import MissingTarget, Row, parse, rows_of

DATA = Path(__file__).parent / "data"


def starter_digest(folder: Path = DATA) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in _files(folder))).hexdigest()


def load_starter(folder: Path = DATA) -> None:
    digest = starter_digest(folder)
    if StarterState.objects.filter(digest=digest).exists():
        return
    with transaction.atomic():
        state, is_first = StarterState.objects.select_for_update().get_or_create(pk=1)
        if not state.replaced:
            rows = [row for path in _files(folder) if path.suffix == ".yaml" for row in _read(path)]
            before: Offer = state.offered
            _add_rows([row for row in rows if str(row) not in before], strict=is_first)
            state.offered = offer_of(rows, folder)
            follow_entries(before, state.offered, is_first=is_first)
            if not is_first:
                follow_rows(before, state.offered)
        state.digest = digest
        state.save()


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_file())


def _read(path: Path) -> list[Row]:
    return list(rows_of(parse(path.read_text("utf-8")) or {}))


def _add_rows(rows: list[Row], *, strict: bool) -> None:
    """Unless `strict`, a row is left out if it needs something that the library has removed."""
    tolerated = () if strict else (MissingTarget, IntegrityError)
    added: dict[str, Any] = {}
    for row in rows:
        instance = added.get(str(row))  # A later file may add fields to a row.
        if instance or not row.stored():
            with suppress(*tolerated), transaction.atomic(savepoint=not strict):
                instance = instance or row.model()
                row.fill(instance)
                instance.save()
                added[str(row)] = instance
    for row in rows:
        if instance := added.get(str(row)):
            try:
                row.link(instance)
            except tolerated:
                added.pop(str(row)).delete()
