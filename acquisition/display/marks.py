"""What a reader must know about a record before buying or claiming it."""

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from harvest.models import Title

MARKED_BY = ("announced", "announced_for", "ceased", "out_of_print", "level")


def marks_of(title: Title) -> list[str]:
    marks = [
        _forthcoming(title) if title.announced else "",
        _("Ceased publication") if title.ceased else "",
        _("Out of print") if title.out_of_print else "",
        _("Set of several volumes") if title.level == "set" else "",
    ]
    return list(filter(None, marks))


def _forthcoming(title: Title) -> str:
    if not title.announced_for:
        return _("Forthcoming")
    month = date_format(title.announced_for, "YEAR_MONTH_FORMAT")
    return _("Forthcoming: %(month)s") % {"month": month}
