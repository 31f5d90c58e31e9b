from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from acquisition.display import FIELDS
from acquisition.models import Region, Retention, Workflow
from acquisition.models.counties import redrawn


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
    list_display = ["name", "code", "state_code", "parent", "counties", "library"]
    list_select_related = ["parent", "library"]
    search_fields = ["name"]

    def save_model(self, request: HttpRequest, obj: Region, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if "counties" in form.changed_data or (obj.counties and "name" in form.changed_data):
            redrawn.send(Region)

    def delete_model(self, request: HttpRequest, obj: Region) -> None:
        self.delete_queryset(request, Region.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Region]) -> None:
        had_counties = queryset.exclude(counties="").exists()
        super().delete_queryset(request, queryset)
        if had_counties:
            redrawn.send(Region)


@admin.register(Retention)
class RetentionAdmin(admin.ModelAdmin[Retention]):
    list_display = ["kind", "days"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return Retention.objects.count() < len(Retention.Kind)
