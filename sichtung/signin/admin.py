from typing import Any

from django.contrib import admin
from django.contrib.auth.models import User
from django.http import HttpRequest

from acquisition.review.admin import PersonAdmin
from sichtung.signin import log
from sichtung.signin.models import AccessEvent

admin.site.unregister(User)


@admin.register(User)
class AccountAdmin(PersonAdmin):
    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        form.access_before = log.stored_access(obj)
        super().save_model(request, obj, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        log.record_roles(form.instance, form.access_before, request.user.get_username(), request)


@admin.register(AccessEvent)
class AccessEventAdmin(admin.ModelAdmin[AccessEvent]):
    list_display = ["at", "kind", "user", "detail", "by", "address"]
    list_filter = ["kind", "at"]
    list_select_related = ["user"]
    search_fields = ["user__username", "detail", "by", "address"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: AccessEvent | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: AccessEvent | None = None) -> bool:
        return False
