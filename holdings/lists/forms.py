import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from harvest import limits
from harvest.tables.choices import Choices
from harvest.tables.report import Report
from harvest.tables.sheets import open_sheets
from holdings.lists.read import Listing, read_entries
from holdings.models import LocalList
from jobs.errors import Problem

PREVIEWED_TITLES = 2000


class LocalListForm(forms.ModelForm[LocalList]):
    upload = forms.FileField(
        label=_("File"),
        required=False,
        help_text=_("KBART, CSV, TXT, Excel, ODS or MARC. It replaces the titles on the list."),
    )
    listing: Listing | None = None  # Only its start if `report.is_partial`.
    report: Report | None = None

    class Meta:
        model = LocalList
        fields = ["name", "libraries", "upload", "enabled"]
        widgets = {"libraries": forms.CheckboxSelectMultiple}

    def clean_upload(self) -> object:
        upload = self.cleaned_data["upload"]
        if not upload:
            if self.instance.pk:
                return None
            raise forms.ValidationError(_("Choose a file."))
        if upload.size > limits.UPLOAD:
            message = _("The file is larger than %(limit)d MB; pack it, or use import_holdings.")
            raise forms.ValidationError(message % {"limit": limits.UPLOAD // limits.MB})
        self.report = report = Report(Choices.from_form(self.data, upload.name))
        with _on_disk(upload) as path:
            try:
                entries = list(islice(read_entries(path, upload.name, report), PREVIEWED_TITLES))
            except Problem as problem:
                _name_all_sheets(report, path)
                raise forms.ValidationError(str(problem)) from problem
            if len(entries) == PREVIEWED_TITLES:
                report.is_partial = True
                _name_all_sheets(report, path)
        self.listing = Listing(entries, report.warnings)
        return upload


def _name_all_sheets(report: Report, path: Path) -> None:
    """So that one can be chosen although the reading stopped before it."""
    if any(report.sheets):
        with suppress(Problem), path.open("rb") as file:
            report.sheets = [sheet.name for sheet in open_sheets(file)]


@contextmanager
def _on_disk(upload: Any) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "upload")
        with path.open("wb") as file:
            file.writelines(upload.chunks())
        yield path
