from datetime import date, time
from pathlib import Path

from django.utils.translation import gettext_lazy as _

from harvest import days, harvesting, importing, uploads
from harvest._silence import silent_sources
from harvest.readers import MarcFile
from jobs.models import Run
from jobs.registry import job
from jobs.troubles import watch

watch(silent_sources)


@job("harvest", _("Harvest"), at=time(4, 30))
def harvest(run: Run, series: list[str] | None = None, first: str = "", last: str = "") -> None:
    """`first` and `last` are ISO days. Without them it catches up to now."""
    period = None
    if first:
        period = date.fromisoformat(first), date.fromisoformat(last) if last else days.today()
        days.check_period(*period)
    harvesting.harvest_sources(run, harvesting.sources_for(series or []), period)


@job("import_records", _("Import"))
def import_records(
    run: Run, paths: list[str] | None = None, upload: int | None = None, source: str = ""
) -> None:
    if upload is None:
        importing.import_files(run, [MarcFile(Path(path)) for path in paths or []], source)
    else:
        with uploads.uploaded_file(upload) as file:
            importing.import_files(run, [file], source)
