"""Notices a source that answers, but no longer delivers."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import pairwise
from statistics import median

from django.utils.translation import gettext as _

from harvest.models import HarvestDay, Source

_WORKING_DAYS = 10  # More than lie between Christmas and Epiphany.
_USUAL_GAPS = 3  # For a source that always delivers rarely.


def silent_sources(now: datetime) -> Iterator[tuple[str, str]]:
    for source in Source.objects.filter(enabled=True).exclude(url=""):
        year = source.days.filter(day__gt=now.date() - timedelta(days=365))
        filled = list(year.filter(received__gt=0).values_list("day", flat=True))
        done = year.filter(state=HarvestDay.State.DONE, day__gt=max(filled, default=date.min))
        silent = done.filter(day__iso_week_day__lte=5).count()
        gaps = [(later - earlier).days * 5 / 7 for earlier, later in pairwise(filled)]
        if silent >= max(_WORKING_DAYS, _USUAL_GAPS * median(gaps or [0])):
            sentence = _("The source “%(source)s” has delivered nothing for %(days)d working days.")
            yield f"source:{source.key}", sentence % {"source": source, "days": silent}
