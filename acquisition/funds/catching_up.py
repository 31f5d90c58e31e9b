"""Lets a fund that is set up during the year take the purchases that were made before."""

from collections.abc import Collection

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.funds.charging import Funds
from acquisition.funds.models import Fund
from acquisition.funds.totals import in_year, purchases
from acquisition.models import Case, Event


@transaction.atomic
def catch_up(chosen: Collection[Fund], user: User | None) -> int:
    """Charges this year's purchases that have no fund, by their subject. Returns their number."""
    free = purchases().filter(in_year(timezone.localdate().year), fund=None).order_by("pk")
    free = free.select_related("title").only("subject_number", "title__main_subject_group")
    funds, events = Funds(), []
    cases = list(free.select_for_update(of=["self"], no_key=True))
    for fund in chosen:
        ids = [
            case.pk for case in cases if funds.for_subject(case.subject_number, case.title) == fund
        ]
        Case.objects.filter(pk__in=ids).update(fund=fund, version=F("version") + 1)
        note = _("Charged to the fund “%(fund)s”") % {"fund": fund}
        events += [Event(case_id=pk, user=user, action=Event.Action.NOTED, note=note) for pk in ids]
    return len(Event.objects.bulk_create(events, batch_size=2000))
