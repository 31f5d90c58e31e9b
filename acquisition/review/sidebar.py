"""What stands beside a list: whose list it is, its folders, its counts and the saved searches."""

from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from acquisition.filters import effects
from acquisition.models import Case
from acquisition.query.sql import among
from acquisition.review._offered import offered
from acquisition.review.desks import HELD, TO_DECIDE
from acquisition.review.facets import FACETS
from acquisition.review.listing import Listing
from acquisition.review.models import SavedSearch
from acquisition.staff import people
from jobs._prepared import prepared

FIRST_VALUES = 5


class Choice(NamedTuple):
    label: str
    url: str
    number: int | None = None
    chosen: bool = False


def sidebar(listing: Listing) -> dict[str, Any]:
    counts, facets = listing.folder_counts(), _facets(listing)
    folders = [
        Choice(str(folder.label), listing.url(state=name), counts.get(name), name == listing.state)
        for name, folder in listing.folders.items()
    ]
    return _lists(listing) | {
        "folders": folders,
        "counts": counts,
        "total": counts[listing.state],
        "held_url": listing.url(held=None if "held" in listing.asked else 1),
        "plain_url": listing.url(**dict.fromkeys(["q", "since", "until", *listing.chosen])),
        "narrowed_by": [c for facet in facets for c in facet["first"] if c.chosen],
        "facets": facets,
        "searches": _searches(listing.user, listing.desk.name),
    }


@prepared
def _searches(user: User, desk: str) -> QuerySet[SavedSearch]:
    return SavedSearch.objects.filter(user=user, desk=desk)


@prepared
def _unassigned(user: User, workflows: list[int], *, is_filtered: bool) -> QuerySet[Case, int]:
    cases = Case.objects.filter(among(workflows, "workflow"), TO_DECIDE, ~HELD, assignee=None)
    shown = cases.exclude(effects.hidden(user)) if is_filtered else cases
    return shown.values("workflow").annotate(number=Count("pk")).values_list("number", flat=True)


def _lists(listing: Listing) -> dict[str, Any]:
    current = listing.asked.get("list")

    def choice(label: str, value: str | None, number: int | None = None) -> Choice:
        return Choice(label, listing.url(list=value), number, value == current)

    if not listing.desk.selects:
        lists = [choice(_("My regions"), None), choice(_("All regions"), "all")]
        return {"lists": lists, "list_name": lists[current is not None].label}
    unassigned = sum(
        _unassigned(listing.user, listing.workflows, is_filtered="filtered" in listing.folders)
    )
    lists = [choice(_("My titles"), None), choice(_("Unassigned"), "unassigned", unassigned)]
    colleagues = [user for user in offered().colleagues if user != listing.user]
    others = [choice(people.name_of(user), str(user.pk)) for user in colleagues]
    others.append(choice(_("Everyone's titles"), "all"))
    return {
        "lists": lists,
        "other_lists": others,
        "list_name": next((each.label for each in lists + others if each.chosen), _("Titles")),
        "unassigned": lists[1],
        "colleague": next((user for user in colleagues if str(user.pk) == current), None),
        "stands_in_for": people.stood_in_for(people.profile_of(listing.user)),
    }


def _facets(listing: Listing) -> list[dict[str, Any]]:
    shown = []
    for name, counts in listing.facet_counts().items():
        facet, chosen = FACETS[name], set(listing.chosen[name])
        choices = [
            Choice(label, listing.url(**{name: sorted(chosen ^ {value})}), number, value in chosen)
            for value, label, number in counts
        ]
        first = [each for i, each in enumerate(choices) if i < FIRST_VALUES or each.chosen]
        more = [each for each in choices[FIRST_VALUES:] if not each.chosen]
        # A single value narrows nothing, unless other titles have none.
        if len(choices) > 1 or chosen or name == "week" or (choices and name == "series"):
            shown.append({"name": name, "label": facet.label, "first": first, "more": more})
    return shown
