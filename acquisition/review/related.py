"""What Sichtung knows around a title: its other forms, and past decisions on its like."""

from typing import NamedTuple

from django.contrib.postgres.search import SearchQuery
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from acquisition.models import Case
from acquisition.query.sql import condition
from acquisition.review._cases_of import with_standings
from acquisition.review.desks import SELECTION
from acquisition.review.finding import some_of
from harvest.marc.text import fold
from harvest.models import Title
from harvest.models.title import WORDS
from jobs._prepared import prepared

MOST_FORMS = 12
MOST_DECISIONS = 100
_INDEXED_WORDS = 4
_OF_A_FORM = ("online", "file_formats", "media_type", "year", "edition")
_BOUGHT = (Case.State.BOUGHT, Case.State.SENT, Case.State.DELIVERED)


class TrackRecord(NamedTuple):
    label: str
    name: str
    bought: int
    decided: int

    @property
    def is_complete(self) -> bool:
        return self.decided < MOST_DECISIONS


def other_forms(title: Title) -> list[Title]:
    """Records that share a number with it or link to it, and those with its title and author."""
    agents = title.people or title.bodies
    name = agents[0]["name"] if agents else ""
    numbers = title.isbns + title.print_isbns + title.online_isbns
    # The longest are mostly rare, and each further word costs the index a pass.
    longest = sorted(fold(f"{title.title} {name}").split(), key=len)[-_INDEXED_WORDS:]
    words = " ".join(longest) if agents else ""
    links = title.namespace, [title.record_id], title.related_ids
    return with_standings(_like(title.pk, numbers, *links, title.title, title.part, name, words))


@prepared
def _like(
    but: int,
    numbers: list[str],
    namespace: str,
    own_ids: list[str],
    related_ids: list[str],
    name: str,
    part: str,
    agent: str,
    words: str,
) -> QuerySet[Title]:
    is_named = condition("{0} = ANY({1}::text[])", F("record_id"), related_ids)
    same = (Q(related_ids__overlap=own_ids) | is_named) & Q(namespace=namespace)
    for column in ("isbns", "print_isbns", "online_isbns"):
        same |= Q(**{f"{column}__overlap": numbers})
    by_them = condition(
        "{0} IN ({1} -> 0 ->> 'name', {2} -> 0 ->> 'name')", agent, F("people"), F("bodies")
    )
    # The words let the index do the work. Without any, nothing matches.
    has_words = Q(vector=SearchQuery(words, config="simple"))
    same |= has_words & Q(title__iexact=name, part__iexact=part) & by_them
    found = Title.objects.alias(vector=WORDS).filter(same).exclude(pk=but)
    shown = Title.objects.filter(some_of(found, MOST_FORMS))
    return shown.only(*_OF_A_FORM).order_by("online", "-year", "pk")


def is_bought(title: Title) -> bool:
    """It takes no query for a title from `other_forms`."""
    cases = title.standings if hasattr(title, "standings") else title.cases.all()
    return any(case.state in _BOUGHT and case.workflow.kind == SELECTION.kind for case in cases)


def track_records(case: Case) -> list[TrackRecord]:
    """How the library last decided on titles of this series, and of this publisher."""
    title = case.title
    kinds = [
        (_("Series"), title.series_titles, "series_keys"),
        (_("Publisher"), title.publishers, "publisher_keys"),
    ]
    records = []
    for label, names, column in kinds:
        if names and (keys := getattr(title, column)[:1]):
            states = _last_decisions(case.pk, case.workflow_id, keys, column=column)
            bought = sum(state in _BOUGHT for state in states)
            records.append(TrackRecord(label, names[0], bought, len(states)))
    return records


@prepared
def _last_decisions(
    but: int, workflow_id: int, keys: list[str], *, column: str
) -> QuerySet[Case, str]:
    decided = Case.objects.filter(workflow=workflow_id, state__in=[*_BOUGHT, Case.State.REJECTED])
    alike = decided.filter(**{f"title_{column}__overlap": keys}).exclude(pk=but)
    return alike.order_by("-title_id").values_list("state", flat=True)[:MOST_DECISIONS]
