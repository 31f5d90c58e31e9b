from datetime import date, time

from django.utils.translation import gettext_lazy as _

from acquisition.concordances.gnd.refresh import Refresh
from acquisition.concordances.upkeep import AuthoritySet
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job


@job("refresh_gnd", _("Refresh names from the GND"), at=time(3, 15))
def refresh_gnd(
    run: Run, files: list[str] | None = None, keys: list[str] | None = None, first: str = ""
) -> None:
    """From the files, or else from the sources with these keys, or those that are switched on."""
    sources = AuthoritySet.objects.filter(**{"key__in": keys} if keys else {"enabled": True})
    with locks.lock("refresh_gnd"):
        refresh = Refresh(run)
        if not refresh.ids:
            run.note(str(_("No entry has a GND id, so there is nothing to refresh.")))
        if files:
            refresh.from_files(files)
        else:
            for source in sources:
                refresh.from_set(source, date.fromisoformat(first) if first else None)
    if run.counts.get("unreadable"):
        raise Problem(_("Some records could not be read; all others were used."))
