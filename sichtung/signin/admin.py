from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from acquisition.review.admin import PersonAdmin
from acquisition.review.people import PersonForm
from jobs.roles import Role
from sichtung.signin import log
from sichtung.signin.models import AccessEvent, OutsideAccount, local_admins

admin.site.unregister(User)


class AccountForm(PersonForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if hasattr(self.instance, "outside"):
            roles = self.fields["roles"]
            roles.disabled, roles.required = True, False
            roles.help_text = _("They follow this person's groups at your institution.")
            password = self.fields["password"]
            password.widget, password.help_text = forms.HiddenInput(), ""
            self.initial["password"] = ""

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        stays_admin = Role.ADMIN in data.get("roles", []) and data.get("is_active")
        if not stays_admin and list(local_admins()) == [self.instance]:
            raise forms.ValidationError(_("Please make another local account an admin first."))
        return data


@admin.register(User)
class AccountAdmin(PersonAdmin):
    form = AccountForm
    list_display = [*PersonAdmin.list_display, "source"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).select_related("outside")

    @admin.display(description=_("Sign-in"))
    def source(self, user: User) -> str:
        return str(getattr(user, "outside", _("Password")))

    def user_change_password(
        self, request: HttpRequest, id: str, form_url: str = ""
    ) -> HttpResponse:
        if hasattr(self.get_object(request, id), "outside"):
            raise PermissionDenied  # It would be a way past the institution's sign-in.
        return super().user_change_password(request, id, form_url)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        form.access_before = log.stored_access(obj)
        super().save_model(request, obj, form, change)
        if "is_active" in form.changed_data:
            OutsideAccount.objects.filter(user=obj).update(closed=False)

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
