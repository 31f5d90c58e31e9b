from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from acquisition.starter.setup.status import whose_configuration
from jobs.roles import Role, has_role
from jobs.troubles import find_troubles
from sichtung import checklist

HOME_PAGES = {
    Role.LIBRARIAN: "review:desk",
    Role.CLAIMS: "review:claims",
    Role.LIST_KEEPER: "routing:rules",
}


def start(request: HttpRequest) -> HttpResponse:
    """Leads everybody to their work, but first shows an admin what needs attention."""
    if has_role(request.user, Role.ADMIN) and not settings.DEMO:
        context = {"gaps": checklist.gaps(), "troubles": find_troubles(timezone.now()).values()}
        if any(context.values()):
            return render(request, "start.html", context | {"whose": whose_configuration()})
    for role, page in HOME_PAGES.items():
        if has_role(request.user, role):
            return redirect(page)
    return render(request, "start.html")
