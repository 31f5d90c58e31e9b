from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from jobs.console import run_in_console
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Harvests over OAI-PMH and routes the titles. Without days, it catches up to now."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--series",
            action="append",
            default=[],
            help="a source's key, such as O, or several: O,A (default: those switched on)",
        )
        parser.add_argument("--from", dest="first", metavar="DAY", help="as YYYY-MM-DD")
        parser.add_argument("--until", dest="last", metavar="DAY", help="(default: today)")

    def handle(self, series: list[str], first: str, last: str, **options: Any) -> None:
        if last and not first:
            raise Problem(_("--until needs --from."))
        keys = ",".join(series).replace(",", " ").split()
        run_in_console("harvest", series=keys, first=_iso_day(first), last=_iso_day(last))


def _iso_day(text: str | None) -> str:
    try:
        return "" if text is None else date.fromisoformat(text).isoformat()
    except ValueError as error:
        message = _("“%(text)s” is not a day of the form YYYY-MM-DD.")
        raise Problem(message % {"text": text}) from error
