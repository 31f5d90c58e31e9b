from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group, User
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from acquisition.review import handover, people
from acquisition.review.models import CollectionFocus, StockRemark
from acquisition.staff.people import librarians, profile_of
from acquisition.staff.profile import Profile
from jobs.roles import signed_in

admin.site.unregister([User, Group])  # The groups are the fixed roles.
_PERSON = ["username", "first_name", "last_name", "email"]


class ProfileInline(admin.StackedInline[Profile, User]):
    model = Profile
    form = people.ProfileForm
    can_delete = False


@admin.register(User)
class PersonAdmin(UserAdmin[User]):
    form, add_form = people.PersonForm, people.NewPersonForm
    inlines = [ProfileInline]
    fieldsets = [
        (None, {"fields": [*_PERSON, "roles", "password"]}),
        (_("When a person leaves"), {"fields": ["is_active", "successor"]}),
    ]
    add_fieldsets = [(None, {"fields": [*_PERSON, "roles", "password1", "password2"]})]
    list_display = ["username", "first_name", "last_name", "roles", "responsible_for", "is_active"]
    list_filter = ["is_active"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        found = super().get_queryset(request)
        return found.select_related("profile").prefetch_related("groups", "profile__regions")

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return False  # Their history stays.

    @admin.display(description=_("Roles"))
    def roles(self, user: User) -> str:
        return ", ".join(str(role.label) for role in people.roles_of(user))

    @admin.display(description=_("Responsible for"))
    def responsible_for(self, user: User) -> str:
        profile = profile_of(user)
        names = [*profile.media_type_labels(), *profile.subject_groups, *profile.regions.all()]
        return ", ".join(map(str, names))

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        user, me = form.instance, signed_in(request)
        people.set_roles(user, form.cleaned_data["roles"])
        if user.is_active and not librarians().filter(pk=user.pk).exists():
            self._drop_subjects(request, user)
        successor = form.cleaned_data.get("successor")
        moved = handover.hand_on(user, successor, me) if successor else 0
        if moved := moved + handover.follow_responsibilities(me):
            text = ngettext(
                "%(number)s open title has changed hands.",
                "%(number)s open titles have changed hands.",
                moved,
            )
            messages.info(request, text % {"number": moved})

    def _drop_subjects(self, request: HttpRequest, user: User) -> None:
        """Titles must not be routed to someone who cannot open the desk."""
        covering = Profile.objects.filter(user=user).exclude(subject_groups=[], media_types=[])
        if covering.update(subject_groups=[], media_types=[]):
            text = _("Only subject librarians have subject groups and media types: these are gone.")
            messages.warning(request, text)


@admin.register(StockRemark)
class StockRemarkAdmin(admin.ModelAdmin[StockRemark]):
    list_display = ["text", "urgent", "position"]


admin.site.register(CollectionFocus)
