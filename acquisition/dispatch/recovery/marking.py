"""Records what the teams already have. Due titles join a mail that is kept, but never sent."""

import re
from collections.abc import Collection, Iterable

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.dispatch.batches import create_received
from acquisition.dispatch.due import Scope
from acquisition.dispatch.models import Batch
from acquisition.dispatch.plan import Parcel, make_plan
from acquisition.dispatch.recovery.pausing import require_pause, unknown_mails
from acquisition.models import Case, Workflow


@transaction.atomic
def mark_received(
    parcels: Iterable[Parcel], mail_ids: Collection[int], user: User | None = None
) -> int:
    """Returns the number of titles. What is no longer due or unknown is skipped."""
    require_pause()
    mails = list(unknown_mails().filter(pk__in=mail_ids).select_for_update(no_key=True))
    for batch in mails:
        batch.move_to(Batch.State.CONFIRMED, user=user)
    mails += filter(None, (create_received(parcel, user) for parcel in parcels))
    return sum(batch.title_count for batch in mails)


def named(
    numbers: set[str], workflow: Workflow | None
) -> tuple[list[Parcel], list[int], list[str]]:
    """The due titles among these, the unknown mails that they cover, and the other numbers.

    The grace period does not count here: somebody may have sent the claims early.
    """
    scope = Scope(workflow, skip_grace=True, any_weekday=True)
    cases = scope.cases().filter(title__record_id__in=numbers)
    parcels = make_plan(scope, cases).parcels
    covered = [
        batch.pk
        for batch in unknown_mails().filter(lines__case__in=cases).distinct()
        if not batch.lines.exclude(case__in=cases).exists()
    ]
    due = Case.objects.filter(pk__in=[pk for parcel in parcels for pk in parcel.case_ids])
    known = (due | cases.exclude(sent_at=None)).values_list("title__record_id", flat=True)
    return parcels, covered, sorted(numbers - set(known))


def record_numbers(text: str) -> set[str]:
    """From Sichtung's mails, or from a list with one number a line."""
    labels = set()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            labels.add(re.escape(_("Record number")))
    text = text.replace("\0", "").replace("\ufeff", "")
    labelled = re.findall(rf"(?m)^[ \t\xa0>]*(?:{'|'.join(labels)})[:\s]+(\S+)", text)
    lines = [line.split() for line in text.splitlines()]
    is_list = all(len(words) <= 1 for words in lines)
    return set(labelled or (text.split() if is_list else []))
