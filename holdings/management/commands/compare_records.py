import json
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from harvest.readers import Unreadable, read_file
from holdings.matching.compare import DEFAULT_LIMITS, Limits, compare
from holdings.matching.description import Description, describe
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Compares the n-th record of one MARC file with the n-th of another: a JSON line each."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("left", metavar="LEFT")
        parser.add_argument("right", metavar="RIGHT")
        for name, default in DEFAULT_LIMITS._asdict().items():
            text = f'the score that "{name}" needs (default: {default})'
            parser.add_argument(f"--{name}", type=int, default=default, metavar="SCORE", help=text)

    def handle(self, *args: Any, left: str, right: str, **options: Any) -> None:
        limits = Limits(options["same"], options["possible"])
        if not 0 <= limits.possible <= limits.same <= 100:
            raise Problem(_("Scores go from 0 to 100, and --possible cannot be above --same."))
        # Both files are read first: if one is short of a record, every later pair is wrong.
        ours, theirs = list(_described(left)), list(_described(right))
        if len(ours) != len(theirs):
            message = _("The numbers of records differ: %(n)d in %(left)s, %(m)d in %(right)s.")
            raise Problem(
                message % {"n": len(ours), "left": left, "m": len(theirs), "right": right}
            )
        for (left_id, one), (right_id, other) in zip(ours, theirs, strict=True):
            comparison = compare(one, other, limits)
            line = {
                "left": left_id,
                "right": right_id,
                "verdict": comparison.verdict,
                "relation": comparison.relation or None,
                "score": comparison.score,
                "by_number": comparison.by_number,
                "evidence": [row._asdict() for row in comparison.evidence],
            }
            self.stdout.write(json.dumps(line, ensure_ascii=False))


def _described(path: str) -> Iterator[tuple[str | None, Description]]:
    for item in read_file(path):
        try:
            record = item.record
        except Unreadable as error:
            raise Problem(f"{item.origin}: {error}") from error
        if record.is_title:
            yield record.control("001").strip() or None, describe(record)
