"""The decisions that tell what somebody wants.

They are read from the cases as they stand, so an undone or reopened one is gone, and a form that
was settled with another is none.
"""

from math import sqrt
from typing import NamedTuple

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Window
from django.db.models.functions import RowNumber

from acquisition.models import Case, Workflow
from holdings.models import Holdings

State = Case.State
BOUGHT = (State.BOUGHT, State.SENT, State.DELIVERED)
_LATEST = 50_000
_MOST_OF_A_BULK = 400


class Decided(NamedTuple):
    title_id: int
    bought: bool
    weight: float
    user_id: int
    assignee_id: int | None
    subject_group: str
    media_type: str


def selected() -> QuerySet[Case]:
    ids = Workflow.objects.filter(kind=Workflow.Kind.SELECT).values_list("pk", flat=True)
    return Case.objects.filter(workflow__in=list(ids))


def decided() -> QuerySet[Case]:
    cases = selected().filter(state__in=(*BOUGHT, State.REJECTED), second_form=False)
    return cases.filter(decided_by__isnull=False, decided_at__isnull=False)


def telling() -> QuerySet[Case]:
    """Whoever rejects a title that the library has, in any form, says nothing against it."""
    twins = Case.objects.filter(
        state__in=BOUGHT, title__member__work=OuterRef("title__member__work")
    )
    is_held = Q(holdings__in=(Holdings.HELD, Holdings.POSSIBLY_HELD))
    return decided().filter(Q(state__in=BOUGHT) | ~is_held & ~Exists(twins))


def latest_decisions() -> list[Decided]:
    """The titles of one bulk decision share its moment. Together, n of them weigh √n.

    A large one is only sampled, so that it cannot push the single ones out of the latest.
    """
    moment = ["decided_by", "decided_at"]
    cases = telling().annotate(
        together=Window(Count("pk"), partition_by=moment),
        place=Window(RowNumber(), partition_by=moment, order_by=[F("pk") % 97, "pk"]),
    )
    rows = cases.filter(place__lte=_MOST_OF_A_BULK).order_by("-decided_at", "pk")
    columns = ("decided_by", "assignee", "title__main_subject_group", "title__media_type")
    return [
        Decided(title_id, state in BOUGHT, 1 / sqrt(min(together, _MOST_OF_A_BULK)), *rest)
        for title_id, state, together, *rest in rows.values_list(
            "title", "state", "together", *columns
        )[:_LATEST]
    ]
