from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from acquisition.concordances.upkeep import AuthoritySet, Change
from acquisition.concordances.wording import meaning
from jobs.roles import signed_in
from jobs.runner import enqueue


@admin.register(Change)
class ChangeAdmin(admin.ModelAdmin[Change]):
    list_display = ["at", "concordance", "value", "was", "became", "via", "user"]
    list_display_links = None
    list_filter = ["concordance", "via"]
    list_select_related = ["concordance", "user"]
    search_fields = ["value"]

    @admin.display(description=_("before"))
    def was(self, change: Change) -> str:
        if change.before is None:
            return str(_("(new)"))
        old_name = change.before["value"]
        return ("" if old_name == change.value else f"{old_name}: ") + meaning(change.before)

    @admin.display(description=_("after"))
    def became(self, change: Change) -> str:
        return str(_("(removed)")) if change.after is None else meaning(change.after)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission


@admin.register(AuthoritySet)
class AuthoritySetAdmin(admin.ModelAdmin[AuthoritySet]):
    list_display = ["name", "enabled", "oai_set", "read_until"]
    readonly_fields = ["read_until"]
    actions = ["refresh"]

    @admin.action(description=_("Refresh the names now"), permissions=["change"])
    def refresh(self, request: HttpRequest, sets: QuerySet[AuthoritySet]) -> HttpResponse:
        keys = list(sets.values_list("key", flat=True))
        return redirect("jobs:run", enqueue("refresh_gnd", user=signed_in(request), keys=keys).pk)
