"""Imports MARC files. Each file is one transaction: it is stored whole or not at all."""

from django.db import connection
from django.utils.translation import gettext as _

from harvest.background import ahead
from harvest.intake import Intake, intake_for
from harvest.prepare import in_batches
from harvest.readers import BadInput, MarcFile
from harvest.sources import FileSources, named_source
from jobs.errors import Problem
from jobs.models import Run


def import_files(run: Run, files: list[MarcFile], source_name: str = "") -> None:
    problems = []
    with intake_for(run) as intake:
        for file in files:
            try:
                _import_file(intake, file, source_name.strip())
            except BadInput as problem:
                problems.append(str(problem))
        if problems:
            raise Problem("\n".join(problems))


def _import_file(intake: Intake, file: MarcFile, source_name: str) -> None:
    run, by_code = intake.run, FileSources()
    step = _("Reading %(name)s") % {"name": file.name}
    run.progress(step)
    submitted = map(intake.workers.submit, in_batches(file))
    with intake.transaction() as tally, ahead(submitted) as futures:
        source = named_source(source_name) if source_name else by_code
        first_reason = ""
        for batch in (future.result() for future in futures):
            tally.take(batch, source)
            connection.check_constraints()  # While the next batch is prepared, not all at the end.
            first_reason = first_reason or next((each.reason for each in batch.refused), "")
            run.progress(step, tally.counts["received"])
        if first_reason and tally.counts["set_aside"] == tally.counts["received"]:
            message = _("none of its records is usable (%(reason)s)")
            raise file.refusal(message % {"reason": first_reason.rstrip(".")})
    for member in file.skipped:
        run.note(_("%(name)s in the archive is not MARC and was passed over.") % {"name": member})
    if "" in by_code:
        run.note(
            _("%(name)s does not say whose ids it has; name a source to keep vendors apart.")
            % {"name": file.name}
        )
