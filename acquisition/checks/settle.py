"""A person's answer where the check has none."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.models import Case, Event
from holdings.models import Check, Holdings
from jobs.errors import Problem

DOUBTFUL = (Holdings.POSSIBLY_HELD, Holdings.FAILED)


@transaction.atomic
def settle(case_id: int, user: User, *, held: bool) -> None:
    """An earlier answer of a person can be corrected."""
    case = Case.objects.select_for_update().get(pk=case_id)
    if case.holdings not in DOUBTFUL and not case.holdings_settled:
        raise Problem(_("A newer check has answered this in the meantime."))
    check = case.last_check or Check(title_id=case.title_id, library_id=case.library_id)
    check.pk, check.checked_at, check.settled_by = None, timezone.now(), user
    check.result = Holdings.HELD if held else Holdings.NOT_HELD
    check.save(force_insert=True)
    details = {"from": case.holdings, "to": check.result}
    Case.objects.filter(pk=case.pk).update(
        holdings=check.result,
        holdings_settled=True,
        last_check=check,
        checked_at=check.checked_at,
        touched=True,
    )
    Event.objects.create(
        case=case, user=user, action=Event.Action.HOLDINGS_SETTLED, details=details
    )
