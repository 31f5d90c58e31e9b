from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.db import transaction
from django.utils.text import slugify

from acquisition.concordances import transfer
from acquisition.concordances.changes import Plan, state_of
from acquisition.concordances.files.headings import meanings
from acquisition.concordances.importing import import_list
from acquisition.concordances.models import Concordance
from acquisition.concordances.wording import meaning
from harvest.tables.choices import Choices, add_options
from harvest.tables.report import Report
from jobs.errors import Problem


class Command(BaseCommand):
    help = "Imports a TXT, CSV, Excel, ODS or GV100AD file into a concordance."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help="the concordance's key or name")
        parser.add_argument("file", metavar="FILE", type=Path, help="the file, or - for stdin")
        parser.add_argument("--replace", action="store_true", help="remove all other entries")
        parser.add_argument("--maps-to", default="", help="the target of rows that name none")
        parser.add_argument("--dry-run", action="store_true", help="only list what would change")
        parser.add_argument(
            "--create", choices=Concordance.Kind.values, help="create the list if it is missing"
        )
        add_options(parser, meanings())

    @transaction.atomic
    def handle(self, *args: Any, name: str, file: Path, **options: Any) -> None:
        data = transfer.read_bytes(file)
        concordance = _concordance(name, options["create"])
        report = Report(Choices.from_options(options))
        how = {"maps_to": options["maps_to"], "replace": options["replace"]}
        plan, remarks = import_list(concordance, data, file.name, report=report, **how)
        for remark in [*report.remarks(), report.summary(), *remarks]:
            self.stderr.write(remark, style_func=str)
        if options["dry_run"]:
            transaction.set_rollback(True)
            self._list_changes(plan)
        self.stdout.write(f"{concordance.key}: {plan.summary()}")

    def _list_changes(self, plan: Plan) -> None:
        """What would be lost comes first."""
        losses = plan.losses()
        self.stderr.write(f"Entries that would lose something: {len(losses)}", style_func=str)
        for before, after in [*losses, *plan.gains()]:
            sign = "+" if not before else "~" if after else "-"
            said = [meaning(state_of(entry)) for entry in (after, before) if entry]
            self.stdout.write(f"{sign} {after or before}\t" + "\twas: ".join(said))
        self.stderr.write("This was a dry run: nothing is stored.", style_func=str)


def _concordance(name: str, kind: str | None) -> Concordance:
    try:
        return transfer.find_concordance(name)
    except Problem:
        if not (kind and (key := slugify(name)[:50])):
            raise
        return Concordance.objects.get_or_create({"name": name, "kind": kind}, key=key)[0]
