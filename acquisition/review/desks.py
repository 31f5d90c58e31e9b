"""The two desks. They work alike and differ in their folders, counts and sort orders."""

from collections.abc import Callable
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from acquisition.models import Case, Workflow
from acquisition.staff import people
from holdings.models import Holdings
from jobs.roles import Role

State = Case.State
# Only these are hidden: a purchase that turns out to be held must stay in sight.
HELD = Q(holdings=Holdings.HELD, state__in=Case.UNDECIDED)
TO_DECIDE = Q(state__in=[State.OPEN, State.UNCLEAR])


@dataclass(frozen=True)
class Folder:
    label: StrOrPromise
    condition: Q
    when_empty: StrOrPromise
    is_archive: bool = False  # It only ever grows.
    states: tuple[str, ...] = ()  # Of an archive that holds just these.


def _archive(label: StrOrPromise, when_empty: StrOrPromise, *states: str) -> Folder:
    return Folder(label, Q(state__in=states), when_empty, is_archive=True, states=states)


@dataclass(frozen=True)
class Desk:
    name: str
    label: StrOrPromise
    kind: str
    role: Role
    own: Callable[[User], Q]
    folders: Callable[[], dict[str, Folder]]  # The first one opens.
    facets: tuple[str, ...]

    @property
    def selects(self) -> bool:
        return self.kind == Workflow.Kind.SELECT


_ALL = Folder(_("All"), Q(), _("New titles appear here after the next harvest."), is_archive=True)
# Only for those who have a filter. `Listing` divides the open titles between it and "open".
FILTERED = Folder(_("Filtered"), TO_DECIDE, _("Titles that your filters take wait here."))


def _selection_folders() -> dict[str, Folder]:
    return {
        "open": Folder(_("Open"), TO_DECIDE, _("New titles appear here after the next harvest.")),
        "deferred": Folder(
            _("Deferred"), Q(state=State.DEFERRED), _("Titles that you defer wait here.")
        ),
        "bought": Folder(
            _("To be bought"),
            Q(state=State.BOUGHT),
            _("Titles that you buy wait here until they are sent to their team."),
        ),
        "sent": _archive(
            _("Sent"),
            _("Purchases appear here once they are sent to their team."),
            State.SENT,
            State.DELIVERED,
        ),
        "rejected": _archive(
            _("Rejected"), _("Titles that you reject are kept here."), State.REJECTED
        ),
        "all": _ALL,
    }


def _claim_folders() -> dict[str, Folder]:
    today = timezone.localdate()
    return {
        "unclear": Folder(
            _("Unclear"), Q(state=State.UNCLEAR), _("Titles that no rule can settle appear here.")
        ),
        "due": Folder(
            _("Due"),
            Q(state=State.OPEN, due_on__lte=today),
            _("Titles appear here when their grace period ends, until the next mail takes them."),
        ),
        "waiting": Folder(
            _("Waiting"),
            Q(state=State.OPEN, due_on__gt=today),
            _("New titles wait here while the publisher has time to deliver."),
        ),
        "sent": _archive(_("Sent"), _("Claims appear here once they are mailed."), State.SENT),
        "delivered": _archive(
            _("Delivered"),
            _("Claims appear here once the catalogue shows the title."),
            State.DELIVERED,
        ),
        "not_owed": _archive(
            _("Not owed"), _("Titles that are not owed are kept here."), State.NOT_OWED
        ),
        "all": _ALL,
    }


SELECTION = Desk(
    "desk",
    _("Desk"),
    Workflow.Kind.SELECT,
    Role.LIBRARIAN,
    people.own_titles,
    _selection_folders,
    ("workflow", "group", "media", "week", "publisher", "series", "language", "bibliography"),
)
CLAIMS = Desk(
    "claims",
    _("Claims"),
    Workflow.Kind.CLAIM,
    Role.CLAIMS,
    people.own_regions,
    _claim_folders,
    ("workflow", "region", "publisher", "media", "week", "group", "bibliography"),
)
DESKS = {desk.name: desk for desk in (SELECTION, CLAIMS)}


def desk_of(case: Case) -> Desk:
    return SELECTION if case.workflow.kind == SELECTION.kind else CLAIMS
