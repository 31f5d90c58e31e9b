from django.contrib import admin
from django.http import HttpRequest

from harvest.models import Source


@admin.register(Source)
class SourceAdmin(admin.ModelAdmin[Source]):
    list_display = ["name", "key", "enabled", "oai_set", "namespace", "first_day"]
    list_editable = ["enabled"]

    def get_readonly_fields(self, request: HttpRequest, obj: Source | None = None) -> list[str]:
        """In another namespace, every title would come a second time."""
        return ["namespace"] if obj and obj.titles.exists() else []
