import email.policy
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.dispatch.due import Scope, workflow_named
from acquisition.dispatch.plan import Parcel, make_plan
from acquisition.dispatch.recovery.marking import mark_received, named, record_numbers
from acquisition.dispatch.recovery.pausing import unknown_mails
from acquisition.models import Workflow
from jobs.errors import Problem


class Command(BaseCommand):
    help = "After a restore, marks what the teams already have, so that it is not mailed again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "files",
            nargs="*",
            type=Path,
            metavar="FILE",
            help="a team's mail (.eml), its text attachment, or record numbers, one a line",
        )
        parser.add_argument(
            "--mail",
            action="append",
            default=[],
            metavar="NAME",
            help="a mail as `resume_sending --dry-run` lists it; may be repeated",
        )
        parser.add_argument("--all", action="store_true", help="all that is due or unknown")
        parser.add_argument("--workflow", metavar="W", help="only this workflow, by its key")
        parser.add_argument("--now", action="store_true", help="also claims in their grace period")

    def handle(self, *, files: list[Path], mail: list[str], now: bool, **options: Any) -> None:
        if [bool(files), bool(mail), options["all"]].count(True) != 1:
            raise Problem("Give either files, or --mail, or --all.")
        workflow, others = workflow_named(options["workflow"]), set[str]()
        found = [_in_file(path, workflow) for path in files] or [
            (*_listed(Scope(workflow, skip_grace=now, any_weekday=True), mail), [])
        ]
        count = 0
        for parcels, mail_ids, not_due in found:
            count += mark_received(parcels, mail_ids)
            others.update(not_due)
        self.stdout.write(f"Titles marked as received: {count}.")
        if others:
            raise Problem(
                f"Not marked, because they are not due: {', '.join(sorted(others))}. "
                "Mark them once they have been harvested or bought again."
            )


def _listed(scope: Scope, names: list[str]) -> tuple[list[Parcel], list[int]]:
    """Without names, all."""
    parcels, mails = make_plan(scope).parcels, unknown_mails() & scope.batches()
    if names:
        parcels = [parcel for parcel in parcels if parcel.key in names]
        mails = mails.filter(name__in=names)
    if missing := set(names) - {each.key for each in parcels} - {each.name for each in mails}:
        raise Problem(f"No such mail is due or unknown: {', '.join(sorted(missing))}.")
    return parcels, [batch.pk for batch in mails]


def _in_file(path: Path, workflow: Workflow | None) -> tuple[list[Parcel], list[int], list[str]]:
    if not (numbers := record_numbers(_text_of(path))):
        raise Problem(f"{path} names no record numbers; nothing was marked.")
    return named(numbers, workflow)


def _text_of(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise Problem(f"{path} cannot be read: {error.strerror}.") from error
    message = email.message_from_bytes(content, policy=email.policy.default)
    texts: list[Any] = [content]
    if "MIME-Version" in message:
        plain = (part for part in message.walk() if part.get_content_type() == "text/plain")
        texts = [part.get_payload(decode=True) for part in plain]
    # Labels and numbers are ASCII, so only UTF-16 needs telling apart.
    return "\n".join(
        text.decode("utf-16" if text[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")
        for text in texts
    )
