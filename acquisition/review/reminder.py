"""The weekly mail that says how many titles wait."""

from datetime import date, timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.review.desks import SELECTION
from acquisition.review.listing import Listing
from acquisition.staff import people
from acquisition.staff.profile import Profile
from jobs import locks
from jobs.errors import Problem
from jobs.mail import recipients_for, rests
from jobs.models import Run


def send_reminders(run: Run) -> None:
    """A mail that was missed on its day goes out on the next."""
    if rests(run):
        return
    today, failures = timezone.localdate(), []
    with locks.lock("reminders"):
        asked = Profile.objects.filter(user__in=people.librarians(), reminder_day__isnull=False)
        for profile in asked.exclude(user__email="").select_related("user"):
            if not _is_due(profile, today):
                continue
            try:
                run.count(mails=_remind(profile))
            except OSError as error:
                failures.append(f"{profile.user.email} ({error})")
            else:
                Profile.objects.filter(pk=profile.pk).update(reminded_on=today)
    if failures:
        raise Problem(
            _("The weekly mail did not reach %(people)s.") % {"people": ", ".join(failures)}
        )


def _is_due(profile: Profile, today: date) -> bool:
    last_day = today - timedelta((today.weekday() - (profile.reminder_day or 0)) % 7)
    return profile.reminded_on < last_day if profile.reminded_on else last_day == today


def _remind(profile: Profile) -> int:
    listing = Listing(SELECTION, profile.user, QueryDict())
    counts = listing.folder_counts()
    if not (number := counts["open"]):
        return 0
    with translation.override(profile.language or settings.LANGUAGE_CODE):
        context = {
            "name": people.name_of(profile.user),
            "counts": counts,
            "groups": listing.facet_counts()["group"],
            "url": settings.PUBLIC_URL and settings.PUBLIC_URL + listing.url(),
        }
        subject = ngettext(
            "Sichtung: %(number)s title is waiting",
            "Sichtung: %(number)s titles are waiting",
            number,
        ) % {"number": number}
        body = render_to_string("review/reminder.txt", context)
    return send_mail(subject, body, None, recipients_for([profile.user.email]))
