"""Chooses the librarian: by media type, then by the main subject group."""

from collections import defaultdict

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet

from acquisition.models import Case, Event, Workflow
from acquisition.query.sql import among
from acquisition.routing.models import Rule
from acquisition.staff.people import librarians
from acquisition.staff.profile import Profile
from harvest.models import Title


class Coverage:
    """Who covers what. Of two people with the same subject, the older account gets the titles."""

    def __init__(self) -> None:
        self.by_media_type: dict[str, list[User]] = defaultdict(list)
        self.by_group: dict[str, list[User]] = defaultdict(list)
        profiles = Profile.objects.filter(user__in=librarians()).select_related("user")
        for profile in profiles.order_by("user_id"):
            for media_type in set(profile.media_types):
                self.by_media_type[media_type].append(profile.user)
            for group in set(profile.subject_groups):
                self.by_group[group].append(profile.user)

    def librarian(self, media_type: str, group: str) -> User | None:
        people = self.by_media_type.get(media_type) or self.by_group.get(group)
        return people[0] if people else None

    def assignee_id(self, rule: Rule, media_type: str, group: str) -> int | None:
        if rule.assignee and rule.assignee.is_active:
            return rule.assignee.pk
        selects = rule.workflow and rule.workflow.kind == "select"
        librarian = self.librarian(media_type, group) if selects else None
        return librarian.pk if librarian else None


def assignee_for(title: Title) -> User | None:
    return Coverage().librarian(title.media_type, title.main_subject_group)


def undecided() -> QuerySet[Case]:
    selected = Case.objects.filter(workflow__kind=Workflow.Kind.SELECT)
    return selected.filter(state__in=Case.UNDECIDED)


def unassigned() -> QuerySet[Case]:
    """Also the cases of people who have left."""
    return undecided().exclude(assignee__in=librarians())


@transaction.atomic
def assign_again(cases: QuerySet[Case]) -> int:
    """Gives routed cases to whoever covers them now, unless a person has acted on them."""
    coverage = Coverage()
    rules = Rule.objects.select_related("workflow", "assignee").in_bulk()
    routed = cases.filter(touched=False, rule__isnull=False).order_by("pk")
    rows = routed.select_for_update(of=["self"]).values_list(
        "pk", "rule", "assignee", "title__media_type", "title__main_subject_group"
    )
    moved: dict[int | None, list[int]] = defaultdict(list)
    for pk, rule_id, current, media_type, group in rows:
        rule = rules[rule_id]
        wanted = coverage.assignee_id(rule, media_type, group)
        if wanted != current:
            moved[wanted].append(pk)
    for assignee_id, ids in moved.items():
        Case.objects.filter(among(ids)).update(assignee=assignee_id, version=F("version") + 1)
    events = [
        Event(case_id=pk, action=Event.Action.REROUTED) for ids in moved.values() for pk in ids
    ]
    return len(Event.objects.bulk_create(events, batch_size=2000))
