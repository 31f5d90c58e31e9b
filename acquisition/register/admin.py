from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from acquisition.register.models import Party


@admin.register(Party)
class PartyAdmin(admin.ModelAdmin[Party]):
    """Lists the register. A party is edited on its own page, which claims staff can open too."""

    list_display = ["name", "kind", "address", "email", "exemption"]
    list_filter = ["kind", "seat_decides", ("address", admin.EmptyFieldListFilter)]
    search_fields = ["name", "spellings__value", "address", "email"]

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        if object_id is None:
            return redirect("register:new")
        return redirect(self.get_object(request, object_id) or "register:parties")

    def has_delete_permission(self, request: HttpRequest, obj: Party | None = None) -> bool:
        """Its claims would be left without an addressee. A party goes by being merged."""
        return False
