"""Keeps undecided titles with people who are there to decide on them."""

from django.contrib.auth.models import User
from django.db import transaction

from acquisition.models import Case, Event
from acquisition.review.changes import lock, write
from acquisition.routing.assign import Coverage, assign_again, undecided
from acquisition.staff import people


@transaction.atomic
def follow_responsibilities(admin: User | None = None) -> int:
    """Untouched titles go to whoever covers them now, and so do all titles of those who left."""
    moved = assign_again(undecided())
    orphans = undecided().filter(assignee__isnull=False).exclude(assignee__in=people.librarians())
    coverage = Coverage()
    kinds = orphans.values_list("title__media_type", "title__main_subject_group").distinct()
    for media_type, group in list(kinds):
        alike = orphans.filter(title__media_type=media_type, title__main_subject_group=group)
        moved += _hand_on(lock(alike), coverage.librarian(media_type, group), admin)
    return moved


@transaction.atomic
def hand_on(leaving: User, successor: User, admin: User | None = None) -> int:
    return _hand_on(lock(undecided().filter(assignee=leaving)), successor, admin)


def _hand_on(cases: list[Case], successor: User | None, admin: User | None) -> int:
    changes = {"assignee_id": successor.pk if successor else None}
    to = people.name_of(successor) if successor else ""
    return len(write(cases, changes, admin, Event.Action.HANDED_ON, None, to=to))
