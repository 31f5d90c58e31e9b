"""Harvests sources day by day. A page's titles and the position after it are committed together."""

from dataclasses import asdict
from datetime import date, timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from harvest import days
from harvest.background import ahead
from harvest.intake import Intake, intake_for
from harvest.models import HarvestDay, Source
from harvest.oai import Client, Incomplete, Position, Unavailable, Walk
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run

Period = tuple[date, date]
State = HarvestDay.State

_RESUME_WITHIN = timedelta(hours=12)  # Later the finished part may have gained records.
_MOST_FRUITLESS_DAYS = 3


def sources_for(keys: list[str]) -> list[Source]:
    """The named sources, even if switched off. Without names, those that are switched on."""
    available = {source.key.lower(): source for source in Source.objects.exclude(url="")}
    for key in keys:
        if key.lower() not in available:
            message = _("There is no series %(key)s to harvest; choose from %(keys)s.")
            choices = ", ".join(source.key for source in available.values())
            raise Problem(message % {"key": key, "keys": choices})
    chosen = [available[key] for key in dict.fromkeys(map(str.lower, keys))]
    if sources := chosen or [source for source in available.values() if source.enabled]:
        return sources
    raise Problem(_("No source is switched on."))


def lock_name(source: Source) -> str:
    return f"harvest:{source.pk}"


def harvest_sources(run: Run, sources: list[Source], period: Period | None) -> None:
    problems = []
    with intake_for(run) as intake:
        for source in sources:
            with locks.try_lock(lock_name(source)) as is_free:
                if not is_free:
                    message = _("%(source)s is being harvested by another run.")
                    problems.append(message % {"source": source})
                elif problem := _harvest_source(intake, source, period):
                    problems.append(problem)
        if problems:
            raise Problem("\n".join(dict.fromkeys(problems)))


def _harvest_source(intake: Intake, source: Source, period: Period | None) -> str:
    """Returns what went wrong, if anything."""
    url = settings.OAI_URL or source.url
    client = Client(url, source.metadata_prefix, source.oai_set, source.timeout)
    failed, fruitless = [], 0
    for day in days.days_of_period(source, *period) if period else days.days_due(source):
        try:
            _harvest_day(intake, client, day)
        except Unavailable as problem:
            return str(problem)
        if day.state == State.FAILED:
            failed.append(day)
        fruitless = fruitless + 1 if day.state == State.FAILED and not day.received else 0
        if fruitless == _MOST_FRUITLESS_DAYS:
            break
    if not failed:
        return ""
    message = ngettext(
        "%(count)d day of %(source)s is unfinished, %(day)s: %(error)s.",
        "%(count)d days of %(source)s are unfinished, first %(day)s: %(error)s.",
        len(failed),
    )
    first = failed[0]
    return message % {
        "count": len(failed),
        "source": source,
        "day": first.day,
        "error": first.error,
    }


def _harvest_day(intake: Intake, client: Client, day: HarvestDay) -> None:
    position = _start(day, intake.run)
    try:
        _store_pages(intake, day, Walk(client, position))
    except Incomplete as problem:
        _end(day, State.FAILED, str(problem))
    except Problem as problem:
        _end(day, State.FAILED, str(problem))
        raise
    else:
        was_over = day.started_at and day.started_at >= days.end_of(day.day)
        day.position = None
        _end(day, State.DONE if was_over else State.PARTIAL)


def _store_pages(intake: Intake, day: HarvestDay, walk: Walk) -> None:
    step = f"{day.source}, {day.day}"
    intake.run.progress(step)
    with ahead((intake.workers.submit(items), position) for items, position in walk) as pages:
        for future, position in pages:
            batch = future.result()
            with intake.transaction() as tally:
                tally.take(batch, day.source)
                day.position = asdict(position)
                day.received, day.expected = position.received, position.expected
                day.save(update_fields=["position", "received", "expected"])
            intake.run.progress(step, day.received, day.expected)


def _start(day: HarvestDay, run: Run) -> Position:
    now = timezone.now()
    is_recent = day.started_at and now - day.started_at < _RESUME_WITHIN
    # A pass that began before the day was over could never finish it.
    is_whole = day.started_at and day.started_at >= days.end_of(day.day)
    if not (day.position and day.position["windows"] and is_recent and is_whole):
        day.position, day.started_at = asdict(Position.start_of(day.day)), now
    day.state, day.run, day.error = State.RUNNING, run, ""
    day.save()
    return Position(**day.position)


def _end(day: HarvestDay, state: str, error: str = "") -> None:
    day.state, day.error = state, error
    day.save(update_fields=["state", "error", "position"])
