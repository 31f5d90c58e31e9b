"""The forms with which an admin sets up a member of staff."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AdminUserCreationForm, UserChangeForm
from django.contrib.auth.models import Group, User
from django.utils.translation import gettext_lazy as _

from acquisition.display import SUBJECT_GROUPS, subject_group_label
from acquisition.models import Workflow
from acquisition.staff.people import librarians, name_of
from acquisition.staff.profile import Profile
from acquisition.staff.team import Team
from harvest.models import MediaType
from jobs.roles import Role


def _ticks() -> forms.CheckboxSelectMultiple:
    return forms.CheckboxSelectMultiple(attrs={"class": "tick-grid"})


class RolesForm(forms.Form):
    roles = forms.MultipleChoiceField(label=_("Roles"), choices=Role, widget=_ticks())


class NewPersonForm(RolesForm, AdminUserCreationForm[User]):
    pass


class PersonForm(RolesForm, UserChangeForm[User]):
    successor = forms.ModelChoiceField(
        User.objects.none(),
        label=_("Hand open titles on to"),
        required=False,
        help_text=_(
            "For a person who leaves. Without a choice, the titles go to whoever covers their "
            "subjects, or else to the unassigned titles."
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["roles"] = roles_of(self.instance)
        successor: Any = self.fields["successor"]
        successor.queryset = librarians().exclude(pk=self.instance.pk)
        successor.label_from_instance = name_of

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        admins = User.objects.filter(is_superuser=True, is_active=True)
        stays_admin = Role.ADMIN in data.get("roles", []) and data.get("is_active")
        if not stays_admin and list(admins) == [self.instance]:
            raise forms.ValidationError(_("Please make somebody else an admin first."))
        return super().clean() or data


class ProfileForm(forms.ModelForm[Profile]):
    media_types = forms.MultipleChoiceField(
        label=_("Media types"),
        choices=MediaType,
        required=False,
        widget=_ticks(),
        help_text=_("All titles of these types go to this person, whatever their subject."),
    )
    subject_groups = forms.MultipleChoiceField(
        label=_("Subject groups"), required=False, widget=_ticks()
    )
    usual_team = forms.ModelChoiceField(
        Team.objects.filter(workflow__kind=Workflow.Kind.SELECT),
        label=_("Usual team"),
        required=False,
    )

    class Meta:
        model = Profile
        fields = ["short_name", "usual_team", "media_types", "subject_groups", "regions"]
        widgets = {"regions": _ticks()}
        help_texts = {"regions": _("For claims staff. Without a choice, they see all regions.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        codes = dict.fromkeys([*SUBJECT_GROUPS, *self.instance.subject_groups])
        groups: Any = self.fields["subject_groups"]
        groups.choices = [(code, subject_group_label(code)) for code in codes]

    def clean_short_name(self) -> str:
        name: str = self.cleaned_data["short_name"]
        others = Profile.objects.filter(user__is_active=True).exclude(pk=self.instance.pk)
        is_team = Team.objects.filter(name__iexact=name).exists()
        is_taken = name and others.filter(short_name__iexact=name).exists()
        if name.upper() == "NOT" or is_team or is_taken:
            raise forms.ValidationError(_("At the start of a note, this already has a meaning."))
        return name


def roles_of(user: User) -> list[Role]:
    names = {group.name for group in user.groups.all()} - {Role.ADMIN}
    return [role for role in Role if role in names or (role == Role.ADMIN and user.is_superuser)]


def set_roles(user: User, roles: list[str]) -> None:
    user.is_superuser = Role.ADMIN in roles
    user.save(update_fields=["is_superuser"])
    user.groups.set(Group.objects.filter(name__in=roles))
