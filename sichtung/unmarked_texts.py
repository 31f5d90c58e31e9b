"""Texts that `makemessages` would not find, mostly the keyword names given to `Run.count`."""

from django.utils.translation import gettext_noop

# Routing
gettext_noop("new cases")
gettext_noop("changed cases")
gettext_noop("removed cases")
gettext_noop("regrouped")

# Publisher pages
gettext_noop("pages read")
gettext_noop("pages not read")
gettext_noop("unclear")

# Holdings checks
gettext_noop("held")
gettext_noop("possibly held")
gettext_noop("not held")
gettext_noop("failed")

# Past orders
gettext_noop("known by number only")

# Mails
gettext_noop("mails")
gettext_noop("mails sent")
gettext_noop("written to a file")
gettext_noop("titles")
gettext_noop("reminders")
gettext_noop("delivered")

# Backups
gettext_noop("rows")

# Names from the GND
gettext_noop("records")
gettext_noop("unreadable")
gettext_noop("listed")
gettext_noop("added")
gettext_noop("removed")
gettext_noop("for the worklist")

# Upgrade
gettext_noop("titles corrected")
# Check outside accounts
gettext_noop("accounts changed")

# Clean-up
gettext_noop("titles removed")
gettext_noop("attachments removed")

# Django's own German catalogue lacks these texts of its user admin.
gettext_noop("After you’ve created a user, you’ll be able to edit more user options.")
gettext_noop("Raw passwords are not stored, so there is no way to see the user’s password.")
gettext_noop("Password-based authentication")
gettext_noop("Enabled")
gettext_noop("Disabled")
gettext_noop("Disable password-based authentication")
gettext_noop(
    "Whether the user will be able to authenticate using a password or not. If disabled, they may "
    "still be able to authenticate using other backends, such as Single Sign-On or LDAP."
)
