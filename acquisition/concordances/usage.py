"""Who needs a list, so that it is neither deleted nor given another key."""

from typing import Any

from django.db.models import Model
from django.dispatch import Signal

from acquisition.concordances.models import Concordance

# Sent with `concordance`. A receiver returns its rows whose queries name the list.
users_wanted = Signal()


def users_of(concordance: Concordance) -> list[Model]:
    answers: list[tuple[Any, Any]] = users_wanted.send(None, concordance=concordance)
    return [user for _receiver, users in answers for user in users]
