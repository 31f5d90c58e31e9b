"""Decisions in words: what a note will do, and what was done."""

from uuid import UUID

from django.db.models import Q
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from acquisition.models import Event
from acquisition.review.actions import Action, Decision
from acquisition.review.changes import Outcome
from acquisition.staff.people import name_of

_WITH_ADDRESSEE = {
    "bought": _("Bought for %(to)s"),
    "passed": _("Passed to %(to)s"),
    "handed_on": _("Handed on to %(to)s"),
    "moved": _("Moved to %(to)s"),
    "not_owed": _("Not owed, and passed on to %(to)s"),
    "settled": _("Owed in %(to)s"),
}


def effect(decision: Decision) -> str:
    if decision.action == Action.REJECT:
        return gettext("Reject")
    if decision.colleague:
        return gettext("Pass to %(to)s") % {"to": name_of(decision.colleague)}
    if decision.team:
        return gettext("Buy for %(to)s") % {"to": decision.team.name}
    if decision.action == Action.BUY:
        return gettext("Buy for the usual team")
    return gettext("Save the remark without deciding")


def event_text(event: Event) -> str:
    if event.action in _WITH_ADDRESSEE and event.details.get("to"):
        return str(_WITH_ADDRESSEE[event.action]) % {"to": event.details["to"]}
    return event.get_action_display()


def signed_event_text(event: Event) -> str:
    who = name_of(event.user) if event.user else "Sichtung"
    when = date_format(timezone.localtime(event.at), "SHORT_DATETIME_FORMAT")
    return f"{event_text(event)} ({who}, {when})"


def group_text(group: UUID) -> str:
    """A decision with its title, or with the number of its titles. Empty once it is undone."""
    events = Event.objects.filter(group=group).exclude(details__has_key="follows")
    called_back = Q(action=Event.Action.MOVED) & ~Q(details__has_key="to")
    first = (
        events.exclude(Q(action=Event.Action.MERGED) | called_back)
        .select_related("case__title")
        .first()
    )
    if first is None or events.filter(action=Event.Action.UNDONE).exists():
        return ""
    return outcome_text(first, events.filter(action=first.action).count())


def outcome_text(event: Event, number: int) -> str:
    several = ngettext("%(number)s title", "%(number)s titles", number) % {"number": number}
    return f"{event_text(event)}: {event.case.title if number == 1 else several}"


def remembered_text(outcome: Outcome, is_undo: bool) -> str:
    text = (
        gettext("No longer remembered for %(names)s.")
        if is_undo
        else gettext("Remembered for %(names)s.")
    )
    text %= {"names": "; ".join(party.name for party in outcome.parties)}
    others = ngettext(
        "%(number)s other case has followed.",
        "%(number)s other cases have followed.",
        outcome.others,
    )
    return f"{text} {others % {'number': outcome.others}}" if outcome.others else text


def skipped_text(number: int) -> str:
    return ngettext(
        "%(number)s title was left as it is: it has been sent, or changed by somebody else.",
        "%(number)s titles were left as they are: they have been sent, or changed by others.",
        number,
    ) % {"number": number}
