"""The people at the desk, and what is theirs."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from acquisition.models import Workflow
from acquisition.staff.profile import Profile
from acquisition.staff.team import Team
from jobs._prepared import planned, prepared
from jobs.roles import Role


def name_of(user: User) -> str:
    return user.get_full_name() or user.username


def profile_of(user: User) -> Profile:
    """Accounts made on the command line have none yet."""
    if "profile" not in user._state.fields_cache or not hasattr(user, "profile"):
        user.profile = (_profiles(user.pk) or Profile.objects.get_or_create(user=user))[0]
    return user.profile


@planned
def _profiles(user_id: int) -> QuerySet[Profile]:
    return Profile.objects.filter(user=user_id).select_related("usual_team")


def librarians() -> QuerySet[User]:
    may_decide = Q(groups__name=Role.LIBRARIAN) | Q(is_superuser=True)
    found = User.objects.filter(may_decide, is_active=True).select_related("profile").distinct()
    return found.order_by("last_name", "username")


def usual_team(user: User, workflow: Workflow) -> Team | None:
    team = profile_of(user).usual_team
    return team if team and team.workflow_id == workflow.pk else workflow.fallback_team


def own_titles(user: User) -> Q:
    """Someone without subjects of their own, such as the first admin, gets the unassigned too."""
    profile = profile_of(user)
    own = Q(assignee__in=[user.pk, *(absent.pk for absent in stood_in_for(profile))])
    return own if profile.subject_groups or profile.media_types else own | Q(assignee=None)


@planned
def stood_in_for(profile: Profile) -> QuerySet[User]:
    links = Profile.stands_in_for.through.objects.filter(profile=profile)
    return User.objects.filter(pk__in=links.values("user"))


def own_regions(user: User) -> Q:
    """With the regions' parts, and with the cases whose region nobody knows yet."""
    ids = _region_ids(profile_of(user))
    return Q(region__in=ids) | Q(region__parent__in=ids) | Q(region=None) if ids else Q()


@prepared
def _region_ids(profile: Profile) -> QuerySet[Any, int]:
    return Profile.regions.through.objects.filter(profile=profile).values_list("region", flat=True)
