"""Takes batches in for a run, and keeps its books."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from harvest import profile, sql
from harvest.models import SetAside, Source
from harvest.prepare import Batch, Prepared, Refused
from harvest.signals import titles_stored
from harvest.sources import FileSources
from harvest.store import store
from harvest.workers import Workers
from jobs.errors import Problem
from jobs.models import Run

COUNTS = [
    gettext_noop("received"),
    gettext_noop("new"),
    gettext_noop("changed"),
    gettext_noop("unchanged"),
    gettext_noop("withdrawn"),
    gettext_noop("set aside").replace(" ", "_"),
]
MANY_TITLES = 1000
_MOST_NOTES = 20


class Tally:
    """What one transaction has taken in."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.counts: Counter[str] = Counter()
        self.title_ids: dict[Source, set[int]] = defaultdict(set)
        self.fresh_ids: set[int] = set()
        self.not_titles = 0
        self.notes: list[str] = []

    def take(self, batch: Batch, source: Source | FileSources) -> None:
        groups: dict[Source, list[Prepared]] = defaultdict(list)
        for each in batch.records:
            groups[source if isinstance(source, Source) else source[each.marc_code]].append(each)
        for target, records in groups.items():
            stored = store(target, records)
            self.counts += stored.outcomes
            self.title_ids[target].update(stored.title_ids)
            self.fresh_ids.update(stored.fresh_ids)
            _resolve_set_aside(target, records)
        for refused in batch.refused:
            self._set_aside(refused, source if isinstance(source, Source) else None)
        self.counts["received"] += len(batch.records) + len(batch.refused)
        self.not_titles += batch.not_titles

    def _set_aside(self, refused: Refused, source: Source | None) -> None:
        day = refused.datestamp and refused.datestamp.date()
        values = {
            "source": source,
            "origin": refused.origin,
            "record_id": refused.record_id,
            "day": day,
            "reason": refused.reason,
            "raw": refused.raw,
        }
        digest = hashlib.sha256(f"{source and source.pk} {day}".encode() + refused.raw)
        SetAside.objects.get_or_create(values, digest=digest.hexdigest())[0].runs.add(self.run)
        self.counts["set_aside"] += 1
        if len(self.notes) < _MOST_NOTES:
            message = _("%(origin)s was set aside. %(reason)s")
            self.notes.append(message % {"origin": refused.origin, "reason": refused.reason})


class Intake:
    def __init__(self, run: Run, workers: Workers) -> None:
        self.run, self.workers = run, workers
        self._title_ids: dict[Source, set[int]] = defaultdict(set)
        self._fresh_ids: set[int] = set()
        self._not_titles = 0
        self._notes_left = _MOST_NOTES
        run.count(**dict.fromkeys(COUNTS, 0))

    @contextmanager
    def transaction(self) -> Iterator[Tally]:
        """Counts only what was committed."""
        tally = Tally(self.run)
        with transaction.atomic():
            yield tally
        self.run.count(**tally.counts)
        self._fresh_ids |= tally.fresh_ids
        self._not_titles += tally.not_titles
        for source, ids in tally.title_ids.items():
            self._title_ids[source] |= ids
        for note in tally.notes[: self._notes_left]:
            self._notes_left -= 1
            self.run.note(note)

    def finish(self) -> None:
        if len(self._fresh_ids) >= MANY_TITLES:
            sql.count_rows_anew()
        if self._not_titles:
            message = _("Holdings and authority records that were passed over: %(count)d.")
            self.run.note(message % {"count": self._not_titles})
        for source, ids in self._title_ids.items():
            if ids:
                profile.record_delivery(
                    self.run, source, sorted(ids), sorted(ids & self._fresh_ids)
                )
        titles_stored.send(sender=Intake, run=self.run)


@contextmanager
def intake_for(run: Run) -> Iterator[Intake]:
    """What came in before a failure is still profiled and routed."""
    intake = Intake(run, Workers())
    try:
        with intake.workers:
            yield intake
    except Problem:
        intake.finish()
        raise
    intake.finish()


def _resolve_set_aside(source: Source, records: list[Prepared]) -> None:
    waiting = SetAside.objects.filter(resolved=False).exclude(record_id="")
    waiting = waiting.filter(source__namespace=source.namespace) | waiting.filter(source=None)
    if waiting.exists():
        waiting.filter(record_id__in=[each.record_id for each in records]).update(resolved=True)
