from collections.abc import Collection
from typing import Any

from django.contrib.auth.models import User
from django.dispatch import receiver

from acquisition.register.models import Party
from acquisition.register.signals import standing_changed
from acquisition.review.changes import Outcome
from acquisition.review.decisions import follow_rulings


@receiver(standing_changed)
def follow_the_register(parties: Collection[Party], user: User | None, **_: Any) -> None:
    follow_rulings(parties, user, Outcome())
