"""Who may open what. Admins are superusers and have every role; the others are groups."""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar, cast

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet, TextChoices
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from jobs._prepared import planned

if TYPE_CHECKING:
    from django.contrib.auth.models import AnonymousUser, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class Role(TextChoices):
    LIBRARIAN = "librarian", _("Subject librarian")
    CLAIMS = "claims", _("Claims staff")
    LIST_KEEPER = "list_keeper", _("List keeper")
    ADMIN = "admin", _("Admin")


def has_role(user: "User | AnonymousUser", *roles: Role) -> bool:
    if not user.is_active:
        return False
    if user.is_superuser:
        return True
    if "role_names" not in vars(user):  # Asked several times for each page.
        vars(user)["role_names"] = set(_group_names(user)) - {Role.ADMIN}
    return not vars(user)["role_names"].isdisjoint(roles)


@planned
def _group_names(user: Any) -> QuerySet[Any, str]:
    return apps.get_model("auth.Group").objects.filter(user=user).values_list("name", flat=True)


def role_required(*roles: Role) -> Callable[[View], View]:
    """Answers 403 unless the user has one of the roles, which stay readable as `view.roles`."""

    def decorate(view: View) -> View:
        @functools.wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not has_role(request.user, *roles):
                raise PermissionDenied
            return view(request, *args, **kwargs)

        vars(guarded)["roles"] = roles
        return cast(View, guarded)

    return decorate


def signed_in(request: HttpRequest) -> "User":
    """The user of a view behind the login."""
    if not request.user.is_authenticated:
        raise PermissionDenied
    return request.user
