"""Routes titles in batches. A batch is one transaction, so a title is routed wholly or waits."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.models import Case
from acquisition.models._copies import refresh_copies
from acquisition.publications import covering, groups, replacements, sets
from acquisition.query.sql import among
from acquisition.register import parties
from acquisition.routing.evaluate import Evaluator
from acquisition.routing.overrule import overrule
from acquisition.routing.plan import plans_of
from acquisition.routing.reconcile import Facts, reconcile
from acquisition.signals import cases_routed, routing_batch
from harvest.models import Title, Unrouted
from jobs import locks
from jobs.models import Run

BATCH = 8_000
_BESIDE_PEOPLE = 2_000  # A worker's batches are shorter, as some steps at the desk wait for one.


def route_pending(run: Run | None = None) -> Counter[str]:
    """Routes the new and changed titles. With a broken rule they all wait, and it raises."""
    # Listed without a join to the titles, which may walk through all of them.
    batches = _batches(Unrouted.objects.all(), run)
    return _route(Title.objects.filter(unrouted__isnull=False), batches, run)


def route_period(first: date, last: date, run: Run | None = None) -> Counter[str]:
    titles = Title.objects.filter(day__range=(first, last))
    return _route(titles, _batches(titles, run), run)


def correct_cases(title_ids: list[int]) -> Counter[str]:
    """Lets untouched cases follow the rules, but opens none. Waiting titles keep waiting."""
    with locks.lock("routing"), transaction.atomic():
        titles = Title.objects.filter(among(title_ids)).exclude(pk__in=Unrouted.objects.all())
        return _route_batch(titles, opens=False)


def route_again(title_ids: Collection[int]) -> Counter[str]:
    """As part of the caller's transaction, which has called `groups.hold` and so runs alone."""
    if not title_ids:
        return Counter()
    transaction.on_commit(lambda: cases_routed.send(None))
    return _route_batch(Title.objects.filter(among(title_ids)))


def _route(titles: QuerySet[Title], batches: Iterator[list[int]], run: Run | None) -> Counter[str]:
    counts: Counter[str] = Counter()
    try:
        for ids in batches:
            with locks.lock("routing"), transaction.atomic():
                done = _route_batch(titles.filter(among(ids)))
            counts += done
            if run:
                run.count(**done)
    finally:
        if counts:
            cases_routed.send(None)
    return counts


def _batches(titles: QuerySet[Title] | QuerySet[Unrouted], run: Run | None) -> Iterator[list[int]]:
    ids = titles.order_by("pk").values_list("pk", flat=True)
    total, done, last = titles.count(), 0, 0
    size = min(BATCH, _BESIDE_PEOPLE) if run and run.origin != Run.Origin.COMMAND else BATCH
    while batch := list(ids.filter(pk__gt=last)[:size]):
        if run:
            run.progress(_("Routing"), done, max(total, done + len(batch)))
        yield batch
        done, last = done + len(batch), batch[-1]


def _route_batch(titles: QuerySet[Title], *, opens: bool = True) -> Counter[str]:
    groups.hold()
    facts = _lock(titles)
    parents = sets.parents_of(facts) - facts.keys()
    # A volume can come later than its set, which then loses its case.
    marked = sets.mark_companions([*facts, *parents] if opens else facts)
    facts |= _lock(Title.objects.filter(among(marked - facts.keys())))
    were_covered = covering.covered_titles(facts)
    batch, plans = Title.objects.filter(among(facts)), plans_of()
    with translation.override(settings.STAFF_LANGUAGE):  # The reasons are stored for everybody.
        replaced = replacements.inherit(facts)
        outcomes = Evaluator().outcomes(batch, plans)
        exempt = overrule(outcomes, plans)
        counts = reconcile(facts, outcomes, opens=opens, exempt=exempt)
    refresh_copies(facts)
    parties.grow(Case.objects.filter(among(facts, "title")))
    former = groups.sort_in(facts)
    covered = covering.cover({*facts, *parents, *were_covered, *replaced, *former})
    routing_batch.send(None, title_ids=list(facts))
    Unrouted.objects.filter(among(facts)).delete()
    return counts + Counter(regrouped=covered)


def _lock(titles: QuerySet[Title]) -> dict[int, Facts]:
    """A title that a harvest is changing right now is skipped: that harvest has it routed."""
    return Facts.of(titles.select_for_update(of=["self"], no_key=True, skip_locked=True))
