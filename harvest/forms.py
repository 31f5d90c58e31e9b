from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from harvest import days, limits
from jobs.errors import Problem
from jobs.forms import day_field


class PeriodForm(forms.Form):
    first = day_field(_("From"))
    last = day_field(_("Until"))

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            try:
                days.check_period(self.cleaned_data["first"], self.cleaned_data["last"])
            except Problem as problem:
                raise forms.ValidationError(str(problem)) from problem
        return self.cleaned_data


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("MARCXML, ISO 2709 or Aleph sequential, also packed with gzip or zip."),
    )
    source = forms.CharField(
        label=_("Source"),
        required=False,
        max_length=100,
        widget=forms.TextInput({"list": "sources"}),
        help_text=_(
            "For a vendor's file, the vendor's name. Left empty, each record's field 003 decides."
        ),
    )

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > limits.UPLOAD:
            message = _("The file is larger than the limit of %(limit)d MB; pack it with gzip.")
            raise forms.ValidationError(message, params={"limit": limits.UPLOAD // limits.MB})
        return self.cleaned_data["file"]
