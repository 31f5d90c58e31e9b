from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from acquisition.concordances.models import Concordance
from acquisition.concordances.usage import users_wanted
from acquisition.routing.assign import assign_again, unassigned
from acquisition.routing.models import Hint, Rule
from acquisition.routing.route import route_pending
from acquisition.routing.usage import users_of
from acquisition.staff.profile import Profile
from harvest.signals import titles_stored
from jobs.models import Run


@receiver(titles_stored)
def route_new_titles(run: Run | None = None, **_: Any) -> None:
    route_pending(run)


@receiver(post_save, sender=Profile)
def assign_waiting_titles(
    raw: bool, update_fields: frozenset[str] | None, instance: Profile | None = None, **_: Any
) -> None:
    """Whoever takes on a subject gets the titles that were waiting for somebody."""
    if instance and not (instance.media_types or instance.subject_groups):
        return
    if not raw and (update_fields is None or update_fields & {"media_types", "subject_groups"}):
        assign_again(unassigned())


@receiver(users_wanted)
def _name_users(concordance: Concordance, **_: Any) -> list[Rule | Hint]:
    return users_of(concordance)
