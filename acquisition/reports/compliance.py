"""How much of what is owed has arrived, by region and over time."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.db.models import Count, Q
from django.db.models.functions import TruncMonth, TruncYear
from django.utils.translation import gettext as _

from acquisition.models import Case, Workflow
from acquisition.reports.table import Table
from holdings.models import Holdings

MOST_MONTHS = 18  # A longer period is shown by year.


class Tally(NamedTuple):
    unasked: int = 0
    after_claim: int = 0
    missing: int = 0
    unknown: int = 0

    @property
    def known(self) -> int:
        return self.unasked + self.after_claim + self.missing

    @property
    def percent(self) -> int | None:
        return round(100 * (self.unasked + self.after_claim) / self.known) if self.known else None


@dataclass
class Compliance:
    title: str
    tallies: dict[str, dict[str, Tally]]  # By region, then by month or year.

    def spans(self) -> list[str]:
        return sorted({span for by_span in self.tallies.values() for span in by_span})

    def trends(self) -> list[tuple[str, list[Tally], Tally]]:
        """For each region, a tally for every span, and their sum."""
        spans = self.spans()
        return [
            (
                region,
                [by_span.get(span, Tally()) for span in spans],
                Tally(*map(sum, zip(*by_span.values(), strict=True))),
            )
            for region, by_span in self.tallies.items()
        ]

    def table(self) -> Table:
        counts = [_("Delivered unasked"), _("Delivered after a claim"), _("Missing"), _("Unknown")]
        return Table(
            self.title,
            _("Titles past their grace period, by the time they came in."),
            [_("Region"), _("Period"), *counts],
            [
                [region, span, *tally]
                for region, by_span in self.tallies.items()
                for span, tally in by_span.items()
            ],
        )


def compliance(workflow: Workflow, period: tuple[date, date], today: date) -> Compliance:
    is_long = (period[1] - period[0]).days > MOST_MONTHS * 31
    truncate, pattern = (TruncYear, "%Y") if is_long else (TruncMonth, "%Y-%m")
    waiting = Q(state=Case.State.OPEN)
    settled = Q(holdings__in=[Holdings.HELD, Holdings.NOT_HELD])
    owed = workflow.cases.filter(
        state__in=[Case.State.OPEN, Case.State.SENT, Case.State.DELIVERED],
        due_on__lte=today,
        title__day__range=period,
    )
    rows = (
        owed.annotate(span=truncate("title__day"))
        .values_list("region__name", "span")
        .annotate(
            unasked=Count("pk", filter=waiting & Q(holdings=Holdings.HELD)),
            after_claim=Count("pk", filter=Q(state=Case.State.DELIVERED)),
            missing=Count(
                "pk", filter=Q(state=Case.State.SENT) | (waiting & Q(holdings=Holdings.NOT_HELD))
            ),
            unknown=Count("pk", filter=waiting & ~settled),
        )
        .order_by("region__name", "span")
    )
    tallies: defaultdict[str, dict[str, Tally]] = defaultdict(dict)
    for region, span, *numbers in rows:
        tallies[region or _("No region")][span.strftime(pattern)] = Tally(*numbers)
    return Compliance(_("Compliance: %(workflow)s") % {"workflow": workflow.name}, dict(tallies))
