"""What Sichtung knows around a title: its other forms, and past decisions on its like."""

from typing import NamedTuple

from django.contrib.postgres.search import SearchQuery
from django.db.models import Prefetch, Q
from django.utils.translation import gettext as _

from acquisition.models import Case
from acquisition.review.desks import SELECTION
from acquisition.review.finding import some_ids
from harvest.marc.text import fold
from harvest.models import Title
from harvest.models.title import WORDS

MOST_FORMS = 12
MOST_DECISIONS = 100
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
    linked = Q(related_ids__overlap=[title.record_id]) | Q(record_id__in=title.related_ids)
    same = linked & Q(namespace=title.namespace)
    if numbers := title.isbns + title.print_isbns + title.online_isbns:
        for column in ("isbns", "print_isbns", "online_isbns"):
            same |= Q(**{f"{column}__overlap": numbers})
    if agents := title.people or title.bodies:
        name = agents[0]["name"]
        by_them = Q(people__0__name=name) | Q(bodies__0__name=name)
        # The words are only there to let the index do the work.
        words = SearchQuery(fold(f"{title.title} {name}"), config="simple")
        same |= Q(vector=words, title__iexact=title.title, part__iexact=title.part) & by_them
    ids = some_ids(Title.objects.alias(vector=WORDS).filter(same).exclude(pk=title.pk), MOST_FORMS)
    decided = Case.objects.select_related("workflow").only(
        "title", "state", "holdings", "workflow__name", "workflow__kind"
    )
    cases = Prefetch("cases", decided.order_by("pk"))
    found = Title.objects.filter(pk__in=ids).order_by("online", "-year", "pk")
    return list(found.only(*_OF_A_FORM).prefetch_related(cases))


def is_bought(title: Title) -> bool:
    """For a title from `other_forms`."""
    cases = title.cases.all()
    return any(case.state in _BOUGHT and case.workflow.kind == SELECTION.kind for case in cases)


def track_records(case: Case) -> list[TrackRecord]:
    """How the library last decided on titles of this series, and of this publisher."""
    title = case.title
    kinds = [
        (_("Series"), title.series_titles, "series_keys"),
        (_("Publisher"), title.publishers, "publisher_keys"),
    ]
    decided = Case.objects.filter(
        workflow=case.workflow_id, state__in=[*_BOUGHT, Case.State.REJECTED]
    ).exclude(pk=case.pk)
    records = []
    for label, names, column in kinds:
        if names and (keys := getattr(title, column)[:1]):
            alike = decided.filter(**{f"title__{column}__overlap": keys}).order_by("-title")
            states = list(alike.values_list("state", flat=True)[:MOST_DECISIONS])
            bought = sum(state in _BOUGHT for state in states)
            records.append(TrackRecord(label, names[0], bought, len(states)))
    return records
