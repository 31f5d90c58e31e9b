from datetime import time

from django.utils.translation import gettext_lazy as _

from acquisition.review.reminder import send_reminders
from jobs.registry import job

job("send_weekly_mails", _("Send the librarians' weekly mails"), at=time(7, 30))(send_reminders)
