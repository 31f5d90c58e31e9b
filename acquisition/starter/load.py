"""Loads the starter configuration from the files in `data/`.

Sichtung remembers each row and list entry as it was offered. When a release changes one, it follows
if the library still has it as offered, and otherwise becomes a `Correction` for an admin to decide
on. What the library has deleted or renamed never comes back.
"""

import hashlib
from contextlib import suppress
from pathlib import Path

from django.db import IntegrityError, transaction

from acquisition.models import HomeArea, Workflow
from acquisition.routing.models import Rule
from acquisition.starter._files import Starter, files_in
from acquisition.starter._following import follow_entries, follow_rows
from acquisition.starter._offers import Offer, rows_in
from acquisition.starter.answers import Answers
from acquisition.starter.models import StarterState
from acquisition.starter.rows import MissingTarget, Row

DATA = Path(__file__).parent / "data"


def starter_digest(folder: Path = DATA) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in files_in(folder))).hexdigest()


def load_starter(folder: Path = DATA) -> None:
    digest = starter_digest(folder)
    if StarterState.objects.filter(digest=digest).exists():
        return
    with transaction.atomic():
        state, is_first = StarterState.objects.select_for_update().get_or_create(pk=1)
        before: Offer = state.offered
        if not state.replaced:
            starter = Starter(folder)
            given = [Answers(**state.answers)] if state.answers else starter.ready_answers
            state.offered = starter.offer(next(iter(given), None))
            new = [row for row in rows_in(state.offered) if str(row) not in before]
            _add_rows(new, strict=is_first)
        if not HomeArea.objects.exists():
            adopt_home()
        if not state.replaced:
            follow_entries(before, state.offered, is_first=is_first)
            if not is_first:
                follow_rows(before, state.offered)
        state.digest = digest
        state.save()


def adopt_home() -> None:
    """For a configuration that names no home state: it is where the first claiming rule points."""
    rules = Rule.objects.filter(workflow__kind=Workflow.Kind.CLAIM).order_by("-enabled", "position")
    if region := next((rule.region for rule in rules if rule.region), None):
        HomeArea.objects.update_or_create(defaults={"state": region.parent or region})


def _add_rows(rows: list[Row], *, strict: bool) -> None:
    """Unless `strict`, a row is left out if it needs something that the library has removed."""
    tolerated = () if strict else (MissingTarget, IntegrityError)
    added = []
    for row in rows:
        if not row.stored():
            with suppress(*tolerated), transaction.atomic(savepoint=not strict):
                instance = row.model()
                row.fill(instance)
                instance.save()
                added.append((row, instance))
    for row, instance in added:
        try:
            row.link(instance)
        except tolerated:
            instance.delete()
