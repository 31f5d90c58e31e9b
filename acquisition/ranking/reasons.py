"""Why a title stands where it does, in a few words."""

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.display.subject_groups import subject_group_label
from acquisition.display.words import language_name
from acquisition.ranking.lessons import Reason
from harvest.models import MediaType


def in_words(reasons: list[Reason], with_counts: bool = True) -> list[str]:
    if not reasons:
        return [_("nothing in particular speaks for or against it")]
    return [_counted(reason) if with_counts else _name(reason) for reason in reasons]


def _counted(reason: Reason) -> str:
    values = reason._asdict() | {"name": _name(reason)}
    if reason.speaks_for and reason.ordered > reason.bought:
        text = ngettext(
            "%(name)s in %(ordered)d past order",
            "%(name)s in %(ordered)d past orders",
            reason.ordered,
        )
    else:
        text = _("%(name)s bought %(bought)d of %(decided)d times")
    return text % values


def _name(reason: Reason) -> str:
    """The row shows the publisher, so naming it again would only take room."""
    value = Truncator(reason.value).chars(40) if len(reason.value) > 40 else reason.value
    match reason.kind:
        case "series":
            return _("series")
        case "publisher" | "prefix":
            return _("publisher")
        case "group":
            return subject_group_label(value)
        case "media":
            return str(MediaType(value).label)
        case "language":
            return language_name(value)
        case "subject" | "word":
            return _("“%(words)s”") % {"words": value}
    return value
