from django.contrib import admin
from django.http import HttpRequest

from jobs.models import Schedule


@admin.register(Schedule)
class ScheduleAdmin(admin.ModelAdmin[Schedule]):
    list_display = ["kind", "enabled", "at", "weekdays", "every_minutes", "next_at"]
    readonly_fields = ["next_at"]

    def has_delete_permission(self, request: HttpRequest, obj: Schedule | None = None) -> bool:
        """A job's last schedule would come back at the next start; it can be switched off."""
        return obj is not None and Schedule.objects.filter(kind=obj.kind).count() > 1
