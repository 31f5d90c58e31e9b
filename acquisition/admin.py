from django.contrib import admin

from acquisition.models import Region, Workflow


@admin.register(Workflow)
class WorkflowAdmin(admin.ModelAdmin[Workflow]):
    list_display = ["name", "key", "kind", "additional", "library", "grace_days", "fallback_team"]


@admin.register(Region)
class RegionAdmin(admin.ModelAdmin[Region]):
    list_display = ["name", "code", "state_code", "parent", "library"]
    list_select_related = ["parent", "library"]
    search_fields = ["name"]
