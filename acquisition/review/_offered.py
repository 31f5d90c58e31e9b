"""What the desk offers to choose from. It is read once, and again when any of it has changed."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Value
from django.db.models.functions import Coalesce
from django.utils.html import format_html_join

from acquisition.models import Region, Workflow
from acquisition.review.models import CollectionFocus, StockRemark
from acquisition.staff import people
from acquisition.staff.team import Team
from jobs._prepared import remembered


class Offered(NamedTuple):
    workflows: list[Workflow]
    regions: list[Region]
    region_options: str  # A page has them up to four times.
    teams: list[Team]  # Those that buy.
    colleagues: list[User]  # Each with its `short_name`.
    focuses: list[CollectionFocus]
    stock_remarks: list[str]


@remembered
def offered() -> Offered:
    named = people.librarians().select_related(None).only("username", "first_name", "last_name")
    regions = list(Region.objects.all())
    return Offered(
        list(Workflow.objects.all()),
        regions,
        format_html_join("", '<option value="{}">{}</option>', ((r.pk, r) for r in regions)),
        list(Team.objects.filter(workflow__kind=Workflow.Kind.SELECT)),
        list(named.annotate(short_name=Coalesce("profile__short_name", Value("")))),
        list(CollectionFocus.objects.all()),
        list(StockRemark.objects.values_list("text", flat=True)),
    )
