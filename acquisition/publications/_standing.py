"""What covering needs to know of a case: whether it can lead or be covered, and its rank."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import Any

from django.db.models import F, QuerySet

from acquisition.models import Case, Workflow
from acquisition.query.sql import among
from jobs._prepared import prepared

State = Case.State
_FORMS = ["print", "pdf", "epub"]
# What has gone furthest leads, so that nothing is decided or mailed a second time.
_PROGRESS = [State.DELIVERED, State.SENT, State.BOUGHT, State.OPEN, State.DEFERRED]
_OF_CASE = (
    *("id", "title_id", "workflow_id", "state", "touched", "sent_at", "merged_into_id", "doubt"),
    *("wants_print", "version"),
)
_OF_TITLE = (
    *("namespace", "record_id", "replaced_ids", "withdrawn", "announced", "out_of_print"),
    *("online", "file_formats", "level", "media_type"),
)
_OF_MEMBER = ("publication", "work", "apart")


@dataclass(eq=False)
class Standing:
    row: Any
    workflow: Workflow
    is_replaced: bool

    @property
    def pk(self) -> int:
        return int(self.row.id)

    @property
    def title_id(self) -> int:
        return int(self.row.title_id)

    @property
    def kind(self) -> str:
        return self.workflow.kind

    @property
    def lane(self) -> int | None:
        return self.workflow.pk if self.workflow.additional else None

    @property
    def publication(self) -> Hashable:
        return self.row.publication or self.title_id

    @property
    def form_key(self) -> Hashable:
        """Shared by the forms of a work that are one decision, or one claim."""
        row = self.row
        if row.work and self.kind == Workflow.Kind.SELECT:
            return row.work, row.workflow_id
        is_printed = row.wants_print or not row.online
        return (row.work, "printed", self.lane) if row.work and is_printed else None

    @property
    def can_be_covered(self) -> bool:
        row = self.row
        if row.sent_at or row.state in (State.WITHDRAWN, State.MOVED):
            return False
        is_owed = row.state == State.OPEN and self.kind == Workflow.Kind.CLAIM
        is_routed = not row.touched and row.state in (State.OPEN, State.NOT_OWED)
        return is_routed or is_owed or row.state in (State.UNCLEAR, State.MERGED)

    @property
    def can_lead(self) -> bool:
        """A decision outlasts the deletion of its record."""
        waiting = (*Case.UNDECIDED, State.MERGED, State.WITHDRAWN)
        return not (self.row.withdrawn and self.row.state in waiting)

    @property
    def rank(self) -> tuple[Any, ...]:
        row = self.row
        is_worked_on = row.touched or row.state not in (*Case.UNDECIDED, State.NOT_OWED)
        is_worked_on = is_worked_on and row.state != State.MERGED
        progress = _PROGRESS.index(row.state) if row.state in _PROGRESS else len(_PROGRESS)
        return (
            row.sent_at is None,
            (progress, row.state == State.MOVED) if is_worked_on else (len(_PROGRESS) + 1,),
            self.is_replaced,
            self.kind != Workflow.Kind.CLAIM,
            row.wants_print,
            row.announced,
            row.out_of_print,
            self._form_rank(),
            bool(row.doubt),
            self.title_id,
        )

    def yields_to(self, lead: "Standing") -> bool:
        """Two bindings are both owed, even if an online record ties them together."""
        is_one_claim = self.row.wants_print or lead.row.wants_print
        is_one = self.publication == lead.publication or self.kind != Workflow.Kind.CLAIM
        return self.can_be_covered and self.title_id != lead.title_id and (is_one or is_one_claim)

    def follows(self, lead: "Standing | None") -> bool:
        """Whether that lead, or having none, would change the case."""
        if lead is None:
            return bool(self.row.state == State.MERGED)
        return (self.row.state, self.row.merged_into_id) != (State.MERGED, lead.pk)

    def _form_rank(self) -> int:
        if self.kind != Workflow.Kind.SELECT:
            return 0
        order = [self.workflow.preferred_form, *_FORMS]
        forms = self.row.file_formats if self.row.online else ["print"]
        return min((order.index(form) for form in forms if form in order), default=len(order))


def standings_of(title_ids: Collection[int]) -> list[Standing]:
    """Locks the cases."""
    rows = _locked_rows(title_ids)
    replaced = {(row.namespace, each) for row in rows for each in row.replaced_ids}
    workflows = {workflow.pk: workflow for workflow in _workflows()}
    return [
        Standing(row, workflows[row.workflow_id], (row.namespace, row.record_id) in replaced)
        for row in rows
    ]


@prepared
def _locked_rows(title_ids: Collection[int]) -> QuerySet[Case, Any]:
    columns = {name: F(f"title__{name}") for name in _OF_TITLE}
    columns |= {name: F(f"title__member__{name}") for name in _OF_MEMBER}
    cases = Case.objects.filter(among(title_ids, "title")).annotate(**columns).order_by("pk")
    locked = cases.select_for_update(of=["self"], no_key=True)
    return locked.values_list(*_OF_CASE, *columns, named=True)


_workflows = prepared(Workflow.objects.all)
