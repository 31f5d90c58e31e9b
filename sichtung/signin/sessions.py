"""An outside account's session lasts only while its source keeps confirming it."""

import logging

from django.contrib import messages
from django.contrib.auth import get_user, logout
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from sichtung.middleware import Handler
from sichtung.signin.models import OutsideAccount
from sichtung.signin.person import Unavailable
from sichtung.signin.recheck import ASK_AFTER, TRUST_FOR, recheck

OUTSIDE = "outside_account"  # A key of the session, which spares local accounts a query.
logger = logging.getLogger(__name__)


def confirm_outside_accounts(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.session.get(OUTSIDE) and not _is_confirmed(request):
            logout(request)
            messages.info(request, _("Please sign in again."))
        return get_response(request)

    return middleware


def _is_confirmed(request: HttpRequest) -> bool:
    account = OutsideAccount.objects.filter(user=request.user.pk).first()
    if not account:
        return False
    if timezone.now() - account.asked_at > ASK_AFTER:
        try:
            recheck(account)
        except Unavailable as error:
            logger.warning("%s", error)
        request.user = get_user(request)
    return request.user.is_authenticated and timezone.now() - account.confirmed_at < TRUST_FOR
