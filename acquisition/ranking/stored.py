"""The traits of stored titles."""

from collections.abc import Iterator, Sequence

from django.db.models import F

from acquisition.query.sql import among
from acquisition.ranking.traits import COLUMNS, Traits, traits_of
from harvest.models import Title

_AT_ONCE = 1000


def traits_in_parts(title_ids: Sequence[int]) -> Iterator[dict[int, Traits]]:
    """A part at a time, since the records of a year's decisions would fill the memory."""
    titles = Title.objects.annotate(marc=F("record__text"))
    for start in range(0, len(title_ids), _AT_ONCE):
        part = titles.filter(among(title_ids[start : start + _AT_ONCE])).order_by("pk")
        rows = part.values_list("id", "marc", *COLUMNS, named=True)
        yield {row.id: traits_of(row, row.marc or "") for row in rows}
