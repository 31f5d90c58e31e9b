from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from acquisition.display import SUBJECT_GROUPS, subject_group_label
from acquisition.models import Workflow
from harvest.models.title import MediaType
from jobs.forms import check_order, day_field


class ScopeForm(forms.Form):
    workflow = forms.ModelChoiceField(
        Workflow.objects.all(),
        label=_("Workflow"),
        required=False,
        to_field_name="key",
        empty_label=_("All workflows"),
    )
    first_day = day_field(_("Titles from"), required=False)
    last_day = day_field(_("Titles until"), required=False)
    media_types = forms.MultipleChoiceField(
        label=_("Media types"),
        required=False,
        choices=MediaType.choices,
        widget=forms.CheckboxSelectMultiple,
    )
    subject_groups = forms.MultipleChoiceField(
        label=_("Subject groups"),
        required=False,
        choices=lambda: [(code, subject_group_label(code)) for code in SUBJECT_GROUPS],
        widget=forms.CheckboxSelectMultiple,
    )
    again = forms.BooleanField(
        label=_("Also titles that have an answer already"), required=False, initial=True
    )
    now = forms.BooleanField(label=_("Also claims that are in their grace period"), required=False)

    def clean(self) -> None:
        check_order(self, "first_day", "last_day")

    def scope(self) -> dict[str, Any]:
        """The parameters of the job."""
        scope = {name: value for name, value in self.cleaned_data.items() if value}
        if "workflow" in scope:
            scope["workflow"] = scope["workflow"].key
        return scope | {name: str(scope[name]) for name in scope.keys() & {"first_day", "last_day"}}
