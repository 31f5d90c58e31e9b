import tempfile
from pathlib import Path

from django import forms
from django.utils.translation import gettext_lazy as _

from holdings.lists.read import Listing, read_list
from holdings.models import LocalList
from jobs.errors import Problem


class LocalListForm(forms.ModelForm[LocalList]):
    upload = forms.FileField(
        label=_("File"),
        required=False,
        help_text=_("KBART, CSV, XLSX, TXT or MARC. It replaces the titles on the list."),
    )
    listing: Listing | None = None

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
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "upload")
            path.write_bytes(upload.read())
            try:
                self.listing = read_list(path, upload.name)
            except Problem as problem:
                raise forms.ValidationError(str(problem)) from problem
        return upload
