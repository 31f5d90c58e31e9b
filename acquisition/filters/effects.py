"""What a person's filters do to cases, as conditions on `Case`."""

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, Q, QuerySet

from acquisition.filters.models import Filter, Match
from acquisition.models import Case
from jobs._prepared import prepared

Effect = Filter.Effect
_OPEN = Q(state__in=[Case.State.OPEN, Case.State.UNCLEAR])


@prepared
def effects_of(user: User) -> QuerySet[Filter, str]:
    return Filter.objects.filter(user=user).order_by().values_list("effect", flat=True).distinct()


def matches_of(user: User | OuterRef, effect: str) -> QuerySet[Match]:
    return Match.objects.filter(filter__user=user, filter__effect=effect, brought_back=False)


def shown_first(user: User | OuterRef) -> Q:
    return Q(Exists(matches_of(user, Effect.FIRST).filter(title=OuterRef("title"))))


def hidden(user: User | OuterRef) -> Q:
    """Never what a colleague has passed on, or what another filter puts first."""
    matched = Q(Exists(matches_of(user, Effect.HIDE).filter(title=OuterRef("title"))))
    return _OPEN & Q(passed_by=None) & matched & ~shown_first(user)


def bring_back(user: User, cases: QuerySet[Case]) -> int:
    """For good: only a filter that is made later takes them again."""
    titles = list(cases.filter(hidden(user)).values_list("title", flat=True))
    matches_of(user, Effect.HIDE).filter(title__in=titles).update(brought_back=True)
    return len(titles)
