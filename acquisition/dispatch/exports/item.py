"""What every format is written from."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Prefetch, QuerySet

from acquisition.models import Case
from harvest.models import Title

CASE_RELATIONS = ("workflow", "rule", "library", "region", "team", "decided_by", "last_check")


class Item(NamedTuple):
    title: Title
    cases: list[Case]  # In a mail only the case that is sent, else all cases of the title.
    reminder: int = 0  # 0 in the first mail about a title.

    @property
    def case(self) -> Case | None:
        return self.cases[0] if self.cases else None


def items_of(titles: QuerySet[Title], with_records: bool) -> Iterator[Item]:
    """Reads a few hundred titles at a time, so any number of them fits in memory."""
    cases = Case.objects.prefetch_related(*CASE_RELATIONS).order_by("workflow__additional", "pk")
    titles = titles.defer(None).prefetch_related(None).prefetch_related(Prefetch("cases", cases))
    if with_records:
        titles = titles.prefetch_related("record")
    for title in titles.iterator(chunk_size=500):
        yield Item(title, list(title.cases.all()))
