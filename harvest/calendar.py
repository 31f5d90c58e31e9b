"""The days of a source, laid out in months."""

from calendar import Calendar
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Count
from django.utils.translation import gettext as _

from harvest.models import HarvestDay, SetAside, Source

MONTHS = 3


@dataclass
class Cell:
    date: date
    day: HarvestDay | None
    set_aside: int = 0

    @property
    def state(self) -> str:
        if self.day is None:
            return ""
        if self.day.state == HarvestDay.State.DONE and not self.day.received:
            return "empty"
        is_orphan = self.day.run is None or self.day.run.finished
        is_running = self.day.state == HarvestDay.State.RUNNING
        return "interrupted" if is_running and is_orphan else self.day.state

    @property
    def label(self) -> str:
        labels = {"": _("Not harvested"), "empty": _("Empty"), "interrupted": _("Interrupted")}
        return labels.get(self.state) or str(HarvestDay.State(self.state).label)


@dataclass
class Month:
    start: date
    weeks: list[list[Cell | None]]
    received: int


def shift(month: date, months: int) -> date:
    year, index = divmod(month.year * 12 + month.month - 1 + months, 12)
    return date(year, index + 1, 1)


def months_until(source: Source, last: date) -> list[Month]:
    starts = [shift(last, -back) for back in reversed(range(MONTHS))]
    period = (starts[0], shift(last, 1) - timedelta(days=1))
    days = source.days.filter(day__range=period).select_related("run").defer("run__log")
    unread = SetAside.objects.filter(source=source, resolved=False, day__range=period)
    counts = dict(unread.order_by().values_list("day").annotate(Count("pk")))
    cells = {day.day: Cell(day.day, day, counts.get(day.day, 0)) for day in days}
    return [_month(start, cells) for start in starts]


def unfinished(source: Source) -> list[Cell]:
    days = source.days.filter(state__in=[HarvestDay.State.FAILED, HarvestDay.State.RUNNING])
    cells = [Cell(day.day, day) for day in days.select_related("run")]
    return [cell for cell in cells if cell.state != HarvestDay.State.RUNNING]


def _month(start: date, cells: dict[date, Cell]) -> Month:
    weeks = [
        [cells.get(day, Cell(day, None)) if day.month == start.month else None for day in week]
        for week in Calendar().monthdatescalendar(start.year, start.month)
    ]
    received = sum(cell.day.received for week in weeks for cell in week if cell and cell.day)
    return Month(start, weeks, received)
