"""Maps all stored titles again, then routes again those that have an untouched case.

The position is saved after each batch, and a batch can be done twice, so the work goes on wherever
it was broken off. No case is opened, and none that a person or a mail has touched is changed.
"""

from collections.abc import Iterator
from importlib.metadata import version

from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.utils.translation import gettext as _

from acquisition.models import Case
from acquisition.models._copies import refresh_copies
from acquisition.publications import groups
from acquisition.query.sql import among
from acquisition.register import merging, parties
from acquisition.routing.reconcile import settled
from acquisition.routing.route import correct_cases
from acquisition.signals import cases_routed
from acquisition.upgrade.models import Remapping
from harvest.models import Title
from harvest.remapping import map_again, mapping_digest
from harvest.workers import Workers
from jobs import locks
from jobs.models import Run
from jobs.runner import enqueue

_BATCH = 2000


def queue_remapping(starter: str) -> None:
    """Notices a new release, mapping or starter, and sees to it that the job gets done."""
    release = f"{version('sichtung')} {mapping_digest()} {starter}"
    state = Remapping.objects.filter(release=release).first() or start_over(release)
    is_queued = Run.objects.filter(kind="remap_titles", state__in=Run.UNFINISHED).exists
    if not state.is_done and not is_queued():
        enqueue("remap_titles")


def start_over(release: str | None = None) -> Remapping:
    last = Title.objects.aggregate(last=Max("pk", default=0))["last"]
    values = {"last_title": last, "mapped_to": 0, "routed_to": 0}
    named = {} if release is None else {"release": release}
    return Remapping.objects.update_or_create(values | named, pk=1)[0]


def is_remapping() -> bool:
    return _unfinished() is not None


def finish_remapping(run: Run) -> None:
    """Returns at once if nothing is left to do, and waits for another run that is doing it."""
    if not is_remapping():
        return
    run.progress(_("Waiting for the upgrade of the stored titles"))
    with locks.lock("remap_titles"):
        if state := _unfinished():
            _map(state, run)
            merging.renew_keys()
            parties.grow(Case.objects.filter(settled()))
            _route(state, run)


def _unfinished() -> Remapping | None:
    return next((state for state in Remapping.objects.all() if not state.is_done), None)


def _map(state: Remapping, run: Run) -> None:
    step = _("Mapping stored titles again")
    with Workers() as workers:
        for ids in _batches(Title.objects.all(), state, "mapped_to", step, run):
            run.count(titles_corrected=map_again(ids, workers))
            _sort_in(ids)


@transaction.atomic
def _sort_in(title_ids: list[int]) -> None:
    """Also the titles whose cases are settled: they cover the records that come later."""
    groups.hold()
    refresh_copies(title_ids)
    groups.sort_in(title_ids)
    merged = Case.objects.filter(among(title_ids, "title"), state=Case.State.MERGED)
    by_look_up = merged.filter(edition__document=F("merged_into__edition__document"))
    groups.join([list(pair) for pair in by_look_up.values_list("merged_into__title", "title")])


def _route(state: Remapping, run: Run) -> None:
    titles = Title.objects.filter(pk__in=Case.objects.exclude(settled()).values("title"))
    for ids in _batches(titles, state, "routed_to", _("Correcting untouched cases"), run):
        run.count(**correct_cases(ids))
    cases_routed.send(None)


def _batches(
    titles: QuerySet[Title], state: Remapping, position: str, step: str, run: Run
) -> Iterator[list[int]]:
    """Saves the position after a batch when the next one is asked for."""
    ids = titles.filter(pk__lte=state.last_title).order_by("pk").values_list("pk", flat=True)
    ours = Remapping.objects.filter(release=state.release)
    last = getattr(state, position)
    total, done = ids.count(), ids.filter(pk__lte=last).count()
    while batch := list(ids.filter(pk__gt=last)[:_BATCH]):
        run.progress(step, done, total)
        yield batch
        done, last = done + len(batch), batch[-1]
        ours.update(**{position: last})
    ours.update(**{position: state.last_title})
