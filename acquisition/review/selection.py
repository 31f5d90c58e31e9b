"""Which cases a bulk decision is for, and whether the person saw each as it is now."""

import re
from collections.abc import Callable
from functools import cache

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext as _

from acquisition.models import Case, Event
from acquisition.review.changes import Refused
from acquisition.review.listing import Listing

Selection = tuple[QuerySet[Case], Callable[[Case], bool]]
_TICKED = re.compile(r"([0-9]{1,18}):([0-9]{1,9})")


def selected(listing: Listing, data: QueryDict) -> Selection:
    if data.get("everything"):
        return _whole_result(listing, data.get("seen_at", ""))
    ticked = filter(None, map(_TICKED.fullmatch, data.getlist("cases")))
    versions = {int(each[1]): int(each[2]) for each in ticked}
    if not versions:
        raise Refused(_("Please select at least one title."))
    return listing.of_desk.filter(pk__in=versions), lambda case: case.version == versions[case.pk]


def _whole_result(listing: Listing, seen_at: str) -> Selection:
    """Without colleagues' decisions, and what came or changed after the list was shown."""
    try:
        seen = forms.DateTimeField().clean(seen_at)
    except forms.ValidationError as error:
        raise Refused(_("Please load the list again.")) from error
    ids = list(listing.cases().values_list("pk", flat=True))

    @cache  # First asked once the cases are locked, so that no event is missed.
    def changed() -> set[int]:
        events = Event.objects.filter(case__in=ids, at__gt=seen).exclude(user=listing.user)
        return set(events.values_list("case", flat=True))

    def was_seen(case: Case) -> bool:
        is_own = case.state in Case.UNDECIDED or case.decided_by_id in (None, listing.user.pk)
        return is_own and case.created_at <= seen and case.pk not in changed()

    return Case.objects.filter(pk__in=ids), was_seen
