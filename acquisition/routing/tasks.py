from datetime import date

from django.utils.translation import gettext_lazy as _

from acquisition.routing.route import route_pending, route_period
from jobs.models import Run
from jobs.registry import job


@job("route_titles", _("Route waiting titles"), every_minutes=60)
def route_titles(run: Run) -> None:
    """Picks up what a crash or a broken rule has left waiting."""
    route_pending(run)


@job("apply_rules", _("Apply the rules to a past period"))
def apply_rules(run: Run, first: str, last: str) -> None:
    route_period(date.fromisoformat(first), date.fromisoformat(last), run)
