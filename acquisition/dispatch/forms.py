from typing import Any

from django import forms
from django.conf import settings
from django.contrib.postgres.forms import SimpleArrayField
from django.utils import translation
from django.utils.dates import WEEKDAYS
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from acquisition.display import FIELDS
from acquisition.exports import FORMATS
from acquisition.models import Workflow
from acquisition.staff import wording
from acquisition.staff.team import Team
from jobs.forms import check_order, day_field

TEXTS = ("subject", "text", "letter", "reminder_letter")


class PeriodForm(forms.Form):
    first_day = day_field(_("Titles from"), required=False)
    last_day = day_field(_("until"), required=False)

    def clean(self) -> None:
        check_order(self, "first_day", "last_day")


class PromiseForm(forms.Form):
    day = day_field(_("Promised by"), required=False)


class AddressesField(SimpleArrayField):
    def to_python(self, value: Any) -> Any:
        """Takes lists as they are pasted from a mail program."""
        return super().to_python(
            ",".join((value or "").replace(";", " ").replace(",", " ").split())
        )


class TeamForm(forms.ModelForm[Team]):
    addresses = AddressesField(
        forms.EmailField(),
        label=_("Addresses"),
        required=False,
        widget=forms.TextInput({"size": 70}),
        help_text=_("Separate several addresses with commas."),
    )
    weekdays = forms.TypedMultipleChoiceField(
        label=_("Weekdays"),
        choices=[(number + 1, name) for number, name in WEEKDAYS.items()],
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("On other days the team gets mail only when someone asks for it."),
    )
    formats = forms.MultipleChoiceField(
        label=_("Attachments"),
        choices=[(key, form.label) for key, form in FORMATS.items()],
        widget=forms.CheckboxSelectMultiple,
    )
    sent_fields = forms.MultipleChoiceField(
        label=_("Fields to send"),
        choices=[(key, FIELDS[key].label) for key in FIELDS if key not in ("title", "record_id")],
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Without a choice, the fields that the workflow shows are sent."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["subject"].widget.attrs["class"] = "vLargeTextField"
        for name in ("text", "letterhead"):
            self.fields[name].widget.attrs["rows"] = 4
        for name in TEXTS:
            names = wording.LETTER_PLACEHOLDERS if "letter" in name else wording.MAIL_PLACEHOLDERS
            self.fields[name].help_text = format_lazy(
                _("Leave this empty for the standard text. Placeholders: {names}"),
                names=wording.listing(names),
            )
            if self.instance.pk:
                with translation.override(self.instance.language):
                    self.initial[name] = self.instance.template(name)

    def clean(self) -> None:
        super().clean()
        for name in TEXTS:  # An unchanged standard text goes on following the team's language.
            if self.cleaned_data.get(name, "").replace("\r\n", "\n") in _standard_texts(name):
                self.cleaned_data[name] = ""
        rivals = Team.objects.exclude(pk=self.instance.pk).filter(
            workflow=self.cleaned_data.get("workflow"),
            regions__in=self.cleaned_data.get("regions", []),
        )
        if rival := rivals.first():
            message = _("“%(team)s” already has one of these regions in this workflow.")
            self.add_error("regions", message % {"team": rival})


def _standard_texts(name: str) -> set[str]:
    texts = set()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts |= {wording.standard(name, kind) for kind in Workflow.Kind}
    return texts
