"""What the desk offers to choose from. It is read once, and again when any of it has changed."""

from typing import NamedTuple

from django.contrib.auth.models import User

from acquisition.models import Region, Workflow
from acquisition.review.models import CollectionFocus, StockRemark
from acquisition.staff import people
from acquisition.staff.team import Team
from jobs._prepared import remembered

_OF_A_COLLEAGUE = ("username", "first_name", "last_name", "profile__short_name")


class Offered(NamedTuple):
    workflows: list[Workflow]
    regions: list[Region]
    teams: list[Team]  # Those that buy.
    colleagues: list[User]
    focuses: list[CollectionFocus]
    stock_remarks: list[str]


@remembered
def offered() -> Offered:
    return Offered(
        list(Workflow.objects.all()),
        list(Region.objects.all()),
        list(Team.objects.filter(workflow__kind=Workflow.Kind.SELECT)),
        list(people.librarians().only(*_OF_A_COLLEAGUE)),
        list(CollectionFocus.objects.all()),
        list(StockRemark.objects.values_list("text", flat=True)),
    )
