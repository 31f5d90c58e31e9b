from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from acquisition.display import FIELDS
from acquisition.models import Region, Retention, Workflow


class WorkflowForm(forms.ModelForm[Workflow]):
    shown_fields = forms.MultipleChoiceField(
        label=_("Fields to show"),
        help_text=_("Without a choice, all fields are shown."),
        choices=[(key, field.label) for key, field in FIELDS.items()],
        widget=forms.CheckboxSelectMultiple({"class": "tick-grid"}),
        required=False,
    )


@admin.register(Workflow)
class WorkflowAdmin(admin.ModelAdmin[Workflow]):
    form = WorkflowForm
    list_display = ["name", "key", "kind", "additional", "library", "grace_days", "fallback_team"]


@admin.register(Region)
class RegionAdmin(admin.ModelAdmin[Region]):
    list_display = ["name", "code", "state_code", "parent", "library"]
    list_select_related = ["parent", "library"]
    search_fields = ["name"]


@admin.register(Retention)
class RetentionAdmin(admin.ModelAdmin[Retention]):
    list_display = ["kind", "days"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return Retention.objects.count() < len(Retention.Kind)
