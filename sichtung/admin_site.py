"""Django admin, open to admins and list keepers by their role."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _

from jobs.roles import Role, has_role


class AdminSite(admin.AdminSite):
    site_header = site_title = "Sichtung"
    index_title = _("Settings")

    def has_permission(self, request: HttpRequest) -> bool:
        return has_role(request.user, Role.LIST_KEEPER)

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
