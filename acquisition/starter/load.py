"""Loads the starter configuration from the files in `data/`.

Each row and each list entry is offered once. After that it is the library's: a later load, or a
later release, neither changes it nor brings it back when it was deleted or renamed.
"""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.db import IntegrityError, transaction

from acquisition.concordances.models import Concordance
from acquisition.starter.entries import insert_missing, starter_entries
from acquisition.starter.models import StarterState
from acquisition.starter.rows import MissingTarget, Row, parse, rows_of

DATA = Path(__file__).parent / "data"


def load_starter(folder: Path = DATA) -> None:
    files = sorted(path for path in folder.iterdir() if path.is_file())
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
    if StarterState.objects.filter(digest=digest).exists():
        return
    with transaction.atomic():
        state, is_first = StarterState.objects.select_for_update().get_or_create(pk=1)
        if not state.replaced:
            rows = [row for path in files if path.suffix == ".yaml" for row in _read(path)]
            offered = set(state.offered)
            _add_rows([row for row in rows if str(row) not in offered], strict=is_first)
            names = [name for row in rows for name in _add_entries(row, folder, offered)]
            state.offered = sorted(offered.union(names, map(str, rows)))
        state.digest = digest
        state.save()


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


def _add_entries(row: Row, folder: Path, offered: set[str]) -> list[str]:
    """Returns the names under which the row's entries are remembered."""
    concordance: Concordance | None = row.entries and row.stored()
    if not concordance:
        return []
    drafts = starter_entries(concordance, row.entries, folder)
    names = {key: f"{concordance.key}: {draft.value}" for key, draft in drafts.items()}
    insert_missing(concordance, {key: drafts[key] for key in drafts if names[key] not in offered})
    return list(names.values())
