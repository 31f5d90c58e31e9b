from typing import Any

from django.conf import settings
from django.http import HttpRequest

from jobs.roles import Role, has_role


def site(request: HttpRequest) -> dict[str, Any]:
    """`roles.librarian` and the like, and whether this is the demo."""
    user = getattr(request, "user", None)
    roles = {role.value: has_role(user, role) for role in Role} if user else {}
    return {"roles": roles, "demo": settings.DEMO}
