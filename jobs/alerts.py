"""Mails the admins once for each trouble, however long it lasts."""

from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import send_mail
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from jobs import locks
from jobs.mail import recipients_for
from jobs.models import Alert
from jobs.troubles import find_troubles

QUIET_TIME = timedelta(days=1)  # A trouble that comes and goes is mailed once a day at most.


def tell_admins(now: datetime) -> None:
    with locks.try_lock("alerts") as taken, translation.override(settings.STAFF_LANGUAGE):
        if taken:
            troubles = find_troubles(now)
            Alert.objects.filter(told_at__lt=now - QUIET_TIME).exclude(name__in=troubles).delete()
            known = set(Alert.objects.values_list("name", flat=True))
            _tell({name: text for name, text in troubles.items() if name not in known}, now)


@transaction.atomic  # If the mail fails, the troubles are still news the next time.
def _tell(troubles: dict[str, str], now: datetime) -> None:
    if not troubles:
        return
    admins = User.objects.filter(is_superuser=True, is_active=True).exclude(email="")
    recipients = recipients_for(admin.email for admin in admins)
    if not recipients:
        return
    Alert.objects.bulk_create(Alert(name=name, told_at=now) for name in troubles)
    closing = _("You will not get this mail again while the trouble lasts.")
    link = [settings.PUBLIC_URL + reverse("jobs:runs")] if settings.PUBLIC_URL else []
    body = "\n\n".join([*troubles.values(), *link, closing])
    send_mail(_("Sichtung needs attention"), body, None, recipients)
