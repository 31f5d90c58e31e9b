"""Where titles stand, for pages that name them with a badge for each case."""

from collections.abc import Collection

from django.db.models import QuerySet

from acquisition.models import Case
from acquisition.query.sql import among
from harvest.models import Title
from jobs._prepared import planned

_IN_BADGE = ("title", "state", "holdings", "workflow__name", "workflow__kind")


@planned
def cases_of(title_ids: Collection[int]) -> QuerySet[Case]:
    cases = Case.objects.filter(among(title_ids, "title")).select_related("workflow")
    return cases.only(*_IN_BADGE).order_by("pk")


def with_standings(titles: list[Title]) -> list[Title]:
    """Gives each title its cases as `standings`."""
    cases = cases_of([title.pk for title in titles]) if titles else []
    for title in titles:
        vars(title)["standings"] = [case for case in cases if case.title_id == title.pk]
    return titles
