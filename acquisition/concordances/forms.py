from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from acquisition.concordances import transfer
from acquisition.concordances.drafts import split_targets
from acquisition.concordances.files import cells
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.regions import target_choices

LARGEST_UPLOAD = 30_000_000


class TargetsField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        usual = {"label": _("Maps to"), "help_text": _("Separate several values with |.")}
        super().__init__(required=False, **usual | options)

    def prepare_value(self, value: Any) -> Any:
        return " | ".join(value) if isinstance(value, list) else value


class _Ticks(forms.CheckboxSelectMultiple):
    """Hands the ticked targets on as if they were typed."""

    def format_value(self, value: Any) -> list[str]:
        return split_targets(value or "")

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        ticked = super().value_from_datadict(data, files, name) or ""
        return ticked if isinstance(ticked, str) else " | ".join(ticked)


class EntryForm(forms.ModelForm[Entry]):
    """Holds a typed entry to the same standards as an imported one."""

    targets = TargetsField()

    class Meta:
        model = Entry
        fields = ["concordance", "value", "targets", "ignore", "gnd_id"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        given = self.data.get("concordance") or self.initial.get("concordance")
        chosen = str(self.instance.concordance_id or given)
        listed = chosen.isdecimal() and Concordance.objects.filter(pk=chosen[:18]).first()
        if listed and (names := target_choices(listed)):
            ticks = _Ticks({"class": "targets"}, [(name, name) for name in names])
            self.fields["targets"] = TargetsField(widget=ticks, help_text="")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        concordance = self.instance.concordance if self.instance.pk else data.get("concordance")
        if not concordance:
            return data | {"targets": []}
        readers: dict[str, Any] = {
            "value": lambda text: self._new_value(concordance, text),
            "targets": transfer.reader_for(concordance).targets,
            "gnd_id": cells.read_gnd_id,
        }
        for name in readers.keys() & data.keys():
            try:
                data[name] = readers[name](data[name])
            except cells.CellError as error:
                self.add_error(name, str(error))
        return data

    def _new_value(self, concordance: Concordance, text: str) -> str:
        value = cells.read_value(concordance.kind, text)
        others = concordance.entries.exclude(pk=self.instance.pk)
        if same := others.filter(key=entry_key(concordance.kind, value)).first():
            message = _("The list has this value already, as “%(cell)s”.")
            raise cells.CellError(str(message), same.value)
        return value


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("File"), help_text=_("TXT, CSV, Excel, ODS, or Destatis' GV100AD; also packed.")
    )
    maps_to = TargetsField(label=_("Rows without a target map to"), help_text="")
    replace = forms.BooleanField(
        label=_("Remove the entries that are not in the file"), required=False
    )

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        if file.size > LARGEST_UPLOAD:
            raise ValidationError(_("The file is larger than 30 MB."))
        return file
