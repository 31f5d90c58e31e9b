"""Reads what every form of a desk sends along."""

import functools
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from acquisition.review.desks import CLAIMS, DESKS, SELECTION, Desk
from acquisition.review.listing import Listing
from jobs.roles import has_role, signed_in


def posts_only(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """A form that met an expired login comes back as a GET after the sign-in."""

    @functools.wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        if request.method == "POST":
            return view(request, **kwargs)
        advice = _("Nothing was saved. Your browser's back button leads to what you had typed.")
        messages.warning(request, advice)
        return redirect("start")

    return guarded


def posted_desk(request: HttpRequest, desk: Desk | None = None) -> Desk:
    usual = SELECTION if has_role(request.user, SELECTION.role) else CLAIMS
    desk = desk or DESKS.get(request.POST.get("desk", ""), usual)
    if not has_role(request.user, desk.role):
        raise PermissionDenied
    return desk


def posted_listing(request: HttpRequest, desk: Desk | None = None) -> Listing:
    params = QueryDict(request.POST.get("view", ""))
    return Listing(posted_desk(request, desk), signed_in(request), params)


def posted_number(request: HttpRequest, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 19 else None


def wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"
