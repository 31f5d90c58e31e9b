import json
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.ranking.files import rank_files
from acquisition.ranking.reasons import in_words
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Learns from two MARC files and scores the records of a third: a JSON line each."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        for name in ("bought", "rejected", "new"):
            parser.add_argument(name, type=Path, metavar=name.upper())

    def handle(self, *args: Any, bought: Path, rejected: Path, new: Path, **options: Any) -> None:
        faults: list[str] = []
        for record_id, (score, reasons) in rank_files(bought, rejected, new, faults):
            line = {"id": record_id or None, "score": round(score, 6), "reasons": in_words(reasons)}
            self.stdout.write(json.dumps(line, ensure_ascii=False))
        if faults:
            raise Problem("\n".join(faults))
