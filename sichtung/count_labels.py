"""`Run.count` takes its labels as keyword names, which `makemessages` would not find."""

from django.utils.translation import gettext_noop

# Routing
gettext_noop("new cases")
gettext_noop("changed cases")
gettext_noop("removed cases")

# Publisher pages
gettext_noop("pages read")
gettext_noop("pages not read")
gettext_noop("unclear")

# Holdings checks
gettext_noop("held")
gettext_noop("possibly held")
gettext_noop("not held")
gettext_noop("failed")

# Mails
gettext_noop("mails")
gettext_noop("mails sent")
gettext_noop("titles")
gettext_noop("reminders")
gettext_noop("delivered")

# Names from the GND
gettext_noop("records")
gettext_noop("unreadable")
gettext_noop("listed")
gettext_noop("added")
gettext_noop("removed")
gettext_noop("for the worklist")

# Clean-up
gettext_noop("titles removed")
gettext_noop("attachments removed")
