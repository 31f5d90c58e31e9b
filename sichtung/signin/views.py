"""The way to the OpenID provider, and back."""

import logging
from importlib import import_module
from types import ModuleType

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from jobs.errors import Problem
from sichtung.signin import accounts, log
from sichtung.signin.person import Unavailable

logger = logging.getLogger(__name__)


@login_not_required
@never_cache
def to_provider(request: HttpRequest) -> HttpResponse:
    oidc, path = _oidc(), reverse("oidc_callback")
    way_back = (
        settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
    )
    wanted = request.GET.get("next", "")
    request.session["next"] = wanted if url_has_allowed_host_and_scheme(wanted, None) else ""
    try:
        response: HttpResponse = oidc.send_to_provider(request, way_back)
    except Unavailable as error:
        return _failed(request, error)
    return response


@login_not_required
@never_cache
def from_provider(request: HttpRequest) -> HttpResponse:
    try:
        user = accounts.admit("oidc", _oidc().receive(request), request)
    except Unavailable as error:
        return _failed(request, error)
    except Problem as refusal:
        messages.error(request, str(refusal))
        return redirect("login")
    wanted = request.session.pop("next", "")
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    return HttpResponseRedirect(wanted or reverse("start"))


def _oidc() -> ModuleType:
    if not settings.OIDC:
        raise Http404
    return import_module("sichtung.signin.oidc")


def _failed(request: HttpRequest, error: Unavailable) -> HttpResponse:
    """The reason may quote the address, which anybody can write, so the page does not show it."""
    logger.warning("%s", error)
    log.record(log.Kind.FAILED, None, request, str(error), "oidc")
    messages.error(request, _("Signing in did not work. Please try again, or tell your IT."))
    return redirect("login")
