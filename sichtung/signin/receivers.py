from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.signals import user_logged_in, user_login_failed
from django.dispatch import receiver
from django.http import HttpRequest

from acquisition.models import Retention
from acquisition.signals import cleaning_up
from sichtung.signin import log
from sichtung.signin.models import AccessEvent, OutsideAccount
from sichtung.signin.sessions import OUTSIDE


@receiver(user_logged_in)
def _signed_in(request: HttpRequest, user: User, **kwargs: Any) -> None:
    # Without a fixed end, each change to the session would start its time anew.
    request.session.set_expiry(timedelta(seconds=settings.SESSION_COOKIE_AGE))
    if account := OutsideAccount.objects.filter(user=user).first():
        request.session[OUTSIDE] = True
    log.record(log.Kind.SIGNED_IN, user, request, by=account.source if account else "")


@receiver(user_login_failed)
def _failed(credentials: dict[str, Any], request: HttpRequest | None = None, **kwargs: Any) -> None:
    """An unknown name is not kept: it may be a password, typed into the wrong field."""
    user = User.objects.filter(username__iexact=credentials.get("username", "")).first()
    is_locked = getattr(request, "axes_locked_out", False)
    reason = "locked out" if is_locked else getattr(request, "directory_fault", "")
    log.record(log.Kind.FAILED, user, request, reason)


@receiver(cleaning_up)
def _forget(before: dict[str, datetime], **kwargs: Any) -> None:
    if moment := before.get(Retention.Kind.SIGN_INS):
        AccessEvent.objects.filter(at__lt=moment).delete()
