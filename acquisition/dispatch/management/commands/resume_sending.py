from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.dispatch.due import Scope
from acquisition.dispatch.plan import make_plan
from acquisition.dispatch.recovery.pausing import restore_pause, resume, unknown_mails


class Command(BaseCommand):
    help = "Ends the pause after a restore, and lists what will go out. See also mark_received."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="only list, and stay paused")
        parser.add_argument(
            "--send-unknown", action="store_true", help="also the mails whose delivery is unknown"
        )

    def handle(self, *, dry_run: bool, send_unknown: bool, **options: Any) -> None:
        for batch in unknown_mails().select_related("team"):
            self._row(batch.name, "unknown", batch.title_count, batch.to or batch.team)
        for parcel in make_plan(Scope(any_weekday=True)).parcels:
            self._row(parcel.key, "due", len(parcel.case_ids), parcel.team, parcel.region or "")
        if not restore_pause().exists():
            note = "Sending is not paused after a restore."
        elif dry_run:
            note = "Sending stays paused."
        else:
            resume(send_unknown=send_unknown)
            note = "Sending is resumed. What is due goes out with the next run."
            if left := unknown_mails().count():
                note += f" Mails that wait in the outbox for a decision: {left}."
        self.stderr.write(note, style_func=str)

    def _row(self, *cells: object) -> None:
        self.stdout.write("\t".join(map(str, cells)).rstrip())
