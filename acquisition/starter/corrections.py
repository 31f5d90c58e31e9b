"""The corrections that wait for an admin, each with both versions."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.text import capfirst

from acquisition.concordances.models import Entry
from acquisition.starter._versions import deviations, in_words, stored_for, take
from acquisition.starter.models import Correction


class _Shown(NamedTuple):
    correction: Correction
    kind: str
    subject: str
    fields: list[tuple[str, str, str]]  # The label, the library's value, and ours.


def open_corrections() -> list[_Shown]:
    """Without those whose row the library has deleted since, or has corrected itself."""
    shown = []
    for correction in Correction.objects.all():
        if (stored := stored_for(correction)) is None:
            continue
        fields = [
            (capfirst(field.verbose_name), in_words(theirs), in_words(ours))
            for field, (theirs, ours) in deviations(stored, correction.values).items()
        ]
        kind = stored.concordance if isinstance(stored, Entry) else stored._meta.verbose_name
        if fields or correction.retired:
            shown.append(_Shown(correction, capfirst(str(kind)), str(stored), fields))
    return shown


@transaction.atomic
def settle(correction: Correction, user: User, *, take_ours: bool) -> None:
    if take_ours:
        take(correction, user)
    correction.delete()
