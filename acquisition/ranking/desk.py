"""What a list of cases needs of the ranking: stored scores, and nothing of the learner."""

from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import F, Q
from django.utils import timezone

from acquisition.ranking.models import Ranking

BY_SCORE = F("score__value").desc(nulls_last=True)


class Offer(NamedTuple):
    is_ready: bool = False
    is_default: bool = False


def offer_for(user: User, whose: Q) -> Offer:
    """`whose` is the list's condition on `assignee`."""
    rankings = list(Ranking.objects.filter(whose | Q(assignee=user) if whose else whose))
    is_ready = any(each.is_ready for each in rankings)
    is_proven = any(each.is_default and each.assignee_id == user.pk for each in rankings)
    return Offer(is_ready, is_ready and is_proven)


def keep_still(whose: Q) -> None:
    """Somebody is looking at these lists. Most calls write nothing."""
    now = timezone.now()
    is_stale = Q(viewed_at=None) | Q(viewed_at__lt=now - timedelta(minutes=1))
    for pk in Ranking.objects.filter(whose, is_stale).values_list("pk", flat=True):
        Ranking.objects.filter(pk=pk).update(viewed_at=now)
