from pathlib import Path
from typing import Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from harvest.tables.choices import Choices
from harvest.tables.report import Report
from harvest.uploads import uploaded_file
from holdings.lists.loading import list_named, load_list
from jobs.models import Run
from jobs.registry import job


@job("import_holdings", _("Import of a holdings list"))
@transaction.atomic
def import_holdings(
    run: Run, name: str, path: str, isils: list[str], choices: dict[str, Any]
) -> None:
    file = Path(path)
    load_list(run, list_named(name, isils).pk, file, file.name, Report(Choices(**choices)))


@job("upload_holdings", _("Upload of a holdings list"))
def upload_holdings(run: Run, list_id: int, upload: int, choices: dict[str, Any]) -> None:
    with uploaded_file(upload) as file:
        load_list(run, list_id, file.path, file.name, Report(Choices(**choices)))
