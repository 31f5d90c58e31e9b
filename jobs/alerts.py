"""Mails the admins once for each incident, however long it lasts."""

from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import F, Q
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from jobs import locks
from jobs.mail import recipients_for
from jobs.models import Alert
from jobs.troubles import find_troubles

QUIET_TIME = timedelta(days=1)  # After it, a trouble's earlier incidents are forgotten.
_AT_ONCE = 3  # Incidents. Later ones are an hour apart, as the trouble evidently comes and goes.


def tell_admins(now: datetime) -> None:
    with locks.try_lock("alerts") as taken, translation.override(settings.STAFF_LANGUAGE):
        if taken:
            troubles = find_troubles(now)
            Alert.objects.filter(is_over=False).exclude(name__in=troubles).update(is_over=True)
            Alert.objects.filter(is_over=True, told_at__lt=now - QUIET_TIME).delete()
            restless = Q(incidents__gte=_AT_ONCE, told_at__gt=now - timedelta(hours=1))
            known = {alert.name for alert in Alert.objects.filter(Q(is_over=False) | restless)}
            _tell({name: text for name, text in troubles.items() if name not in known}, now)


@transaction.atomic  # If the mail fails, the troubles are still news the next time.
def _tell(troubles: dict[str, str], now: datetime) -> None:
    if not troubles:
        return
    admins = User.objects.filter(is_superuser=True, is_active=True).exclude(email="")
    recipients = recipients_for(admin.email for admin in admins)
    if not recipients:
        return
    again = {"told_at": now, "is_over": False, "incidents": F("incidents") + 1}
    for name in troubles:
        Alert.objects.update_or_create(name=name, defaults=again, create_defaults={"told_at": now})
    closing = _("You will not get this mail again while the trouble lasts.")
    link = [settings.PUBLIC_URL + reverse("jobs:runs")] if settings.PUBLIC_URL else []
    body = "\n\n".join([*troubles.values(), *link, closing])
    send_mail(_("Sichtung needs attention"), body, None, recipients)
