"""The words for a run's counts, in the singular and the plural."""

from django.utils.translation import gettext_noop

# By the keyword given to `Run.count`. The others, such as "held", have one form only.
_SINGULARS = {
    "accounts_changed": gettext_noop("account changed"),
    "attachments_removed": gettext_noop("attachment removed"),
    "changed_cases": gettext_noop("changed case"),
    "mails": gettext_noop("mail"),
    "mails_sent": gettext_noop("mail sent"),
    "new_cases": gettext_noop("new case"),
    "pages_not_read": gettext_noop("page not read"),
    "pages_read": gettext_noop("page read"),
    "records": gettext_noop("record"),
    "reminders": gettext_noop("reminder"),
    "removed_cases": gettext_noop("removed case"),
    "titles": gettext_noop("title"),
    "titles_corrected": gettext_noop("title corrected"),
    "titles_removed": gettext_noop("title removed"),
}


def count_label(name: str, count: int) -> str:
    """In English, which is also the key for its translation."""
    plural = name.replace("_", " ")
    return _SINGULARS.get(name, plural) if count == 1 else plural
