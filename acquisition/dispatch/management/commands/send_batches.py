from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.dispatch.compose import preview
from acquisition.dispatch.decisions import send_written
from acquisition.dispatch.due import Scope, needs_check, workflow_named
from acquisition.dispatch.models import Attachment, Batch
from acquisition.dispatch.plan import make_plan
from acquisition.models import Case
from jobs.console import run_in_console
from jobs.errors import Problem
from jobs.models import Pause


class Command(BaseCommand):
    help = "Mails the purchases, claims and reminders that are due."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--workflow", metavar="W", help="only this workflow, by its key")
        parser.add_argument(
            "--now", action="store_true", help="wait neither for the grace period nor for a weekday"
        )
        parser.add_argument("--dry-run", action="store_true", help="show the mails, change nothing")
        parser.add_argument(
            "--written", action="store_true", help="also the mails that were only written to files"
        )
        parser.add_argument("--from", dest="first", metavar="DAY", help="only titles since then")
        parser.add_argument("--until", dest="last", metavar="DAY", help="only titles up to then")

    def handle(self, *, workflow: str | None, now: bool, dry_run: bool, **options: Any) -> None:
        first, last = _day(options["first"]), _day(options["last"])
        if first and last and first > last:
            raise Problem(f"The period starts on {first}, which is after its end on {last}.")
        scope = Scope(workflow_named(workflow), first, last, skip_grace=now, any_weekday=now)
        if dry_run:
            self._show(scope, options.get("written", False))
        else:
            if options.get("written"):
                send_written(scope.batches())
            days = {key: str(day) for key, day in (("first_day", first), ("last_day", last)) if day}
            run_in_console("send_batches", workflow=workflow, now=now, **days)

    def _show(self, scope: Scope, with_written: bool) -> None:
        states = [Batch.State.WAITING, *([Batch.State.WRITTEN] if with_written else [])]
        plan, waiting = make_plan(scope), scope.batches().filter(state__in=states)
        for batch in waiting:
            self._show_mail(batch, list(batch.attachments.defer("content")))
        for parcel in plan.parcels:
            self._show_mail(*preview(parcel))
        notes = [*map(str, Pause.objects.all()), *plan.obstacles()]
        if unchecked := Case.objects.filter(needs_check(), pk__in=plan.case_ids).count():
            notes.append(f"Claims that would be checked first, and may drop out: {unchecked}.")
        notes.append(f"Mails due: {len(plan.parcels) + len(waiting)}. Nothing was sent or changed.")
        self.stderr.write("\n".join(notes), style_func=str)

    def _show_mail(self, batch: Batch, attachments: list[Attachment]) -> None:
        addresses = ", ".join(batch.recipients) or "no address"
        self.stdout.write(f"To: {batch.to or batch.team} <{addresses}>")
        self.stdout.write(f"Subject: {batch.subject}")
        self.stdout.write(f"Attachments: {', '.join(each.name for each in attachments)}")
        self.stdout.write(f"\n{batch.text}\n")


def _day(text: str | None) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise Problem(f"“{text}” is not a day; write it like 2026-03-31.") from None
