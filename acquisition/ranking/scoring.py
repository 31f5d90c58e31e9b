"""Scores the undecided titles of each list anew, but never while somebody works on that list."""

from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, Max, QuerySet, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Case
from acquisition.query.sql import among
from acquisition.ranking.decisions import decided, selected
from acquisition.ranking.figures import PERIOD, figures_of
from acquisition.ranking.lessons import Verdict
from acquisition.ranking.material import Material
from acquisition.ranking.models import PastOrder, Ranking, Score
from acquisition.ranking.stored import traits_in_parts
from acquisition.staff.people import librarians, profile_of
from jobs import locks
from jobs.models import Run

_PAUSE = timedelta(minutes=30)  # After so long, somebody has stopped working.
_MOST_SCORED = 50_000  # The newest of one list.


def score_lists(run: Run, now: bool = False) -> None:
    """With `now`, also those that are being worked on, or for which nothing has changed."""
    with locks.lock("ranking"):
        owners, material = [*librarians(), None], Material(run)
        for number, user in enumerate(owners):
            run.progress(_("Learning from decisions"), number, len(owners))
            ranking = Ranking.objects.get_or_create(assignee=user)[0]
            basis = _basis(user)
            if now or (basis != ranking.basis and not _is_worked_on(ranking)):
                ranking.basis = basis
                _renew(ranking, material, run, now)
        Score.objects.filter(scored_at__lt=timezone.now() - 2 * PERIOD).delete()


def _renew(ranking: Ranking, material: Material, run: Run, now: bool) -> None:
    user = ranking.assignee
    newest = _undecided(user).order_by("-due_on", "-pk").values_list("pk", "title")
    cases = dict(newest[:_MOST_SCORED])
    titles = sorted(set(cases.values()))
    verdicts: dict[int, Verdict] = {}
    if titles and (model := material.model_for(user, titles)):
        for part in traits_in_parts(titles):
            verdicts.update(zip(part, model.rank(list(part.values())), strict=True))
            run.progress(run.step, run.done, run.total)
    ranking.is_ready = bool(verdicts)
    ranking.is_default = bool(user and figures_of(user).is_better)
    with transaction.atomic():
        # A desk that opens from here on waits for the new order, rather than see it change.
        stored = Ranking.objects.select_for_update().get(pk=ranking.pk)
        if now or not _is_worked_on(stored):
            ranking.save(update_fields=["basis", "is_ready", "is_default"])
            if count := _store(user, {pk: verdicts.get(title) for pk, title in cases.items()}):
                run.count(titles=count)


def _store(user: User | None, verdicts: dict[int, Verdict | None]) -> int:
    ids = set(_undecided(user).values_list("pk", flat=True))
    Score.objects.filter(among(ids)).delete()
    scores = [
        Score(case_id=pk, made_for=user, value=verdict.score, reasons=verdict.reasons)
        for pk in sorted(ids)
        if (verdict := verdicts.get(pk))
    ]
    return len(Score.objects.bulk_create(scores, batch_size=2000))


def _undecided(user: User | None) -> QuerySet[Case]:
    return selected().filter(assignee=user, state__in=Case.UNDECIDED)


def _basis(user: User | None) -> str:
    """Colleagues' decisions are not in it. They count from the next day."""
    own = decided().filter(decided_by=user) if user else decided()
    subjects = user and (profile_of(user).subject_groups, profile_of(user).media_types)
    parts = [
        _undecided(user).aggregate(Count("pk"), Sum("pk")),
        own.aggregate(Count("pk"), Max("decided_at")),
        PastOrder.objects.aggregate(Count("pk"), Max("pk")),
    ]
    return " ".join(map(str, [timezone.localdate(), subjects, *(list(p.values()) for p in parts)]))


def _is_worked_on(ranking: Ranking) -> bool:
    since: datetime = timezone.now() - _PAUSE
    if ranking.viewed_at and ranking.viewed_at > since:
        return True
    return selected().filter(assignee=ranking.assignee, decided_at__gt=since).exists()
