"""Puts mails into the outbox."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.dispatch.compose import Draft, compose_with_letters, loaded
from acquisition.dispatch.correspondence.letter import Letter
from acquisition.dispatch.due import IS_CLAIM, UNANSWERED, Scope, due_cases
from acquisition.dispatch.message import size_of
from acquisition.dispatch.models import Attachment, Batch, Line
from acquisition.dispatch.plan import Parcel
from acquisition.dispatch.teams import Directory
from acquisition.models import Case, Event
from acquisition.publications import groups
from jobs.errors import Problem
from jobs.mail import refuse_while_paused
from jobs.models import Run


class TooLarge(Exception):
    def __init__(self, fitting: int) -> None:
        self.fitting = fitting  # About as many titles would fit.


@transaction.atomic
def create_batch(
    parcel: Parcel, scope: Scope, run: Run, most_bytes: int | None = None
) -> Batch | None:
    """The batch, its lines and the cases' new state are stored together or not at all."""
    cases = _still_due(parcel, due_cases(scope, parcel.round).exclude(IS_CLAIM & UNANSWERED))
    if not cases:
        return None
    draft, letters = compose_with_letters(parcel, cases)
    if most_bytes and len(cases) > 1 and (size := size_of(*draft)) > most_bytes:
        raise TooLarge(max(1, int(0.9 * len(cases) * most_bytes / size)))
    draft.batch.run = run
    return _enter(store(draft, run.started_by), cases, letters, run.started_by)


@transaction.atomic
def create_received(parcel: Parcel, user: User | None) -> Batch | None:
    """For titles that the team already has. Their reminders follow as after any other mail."""
    cases = _still_due(parcel, due_cases(Scope(skip_grace=True), parcel.round))
    if not cases:
        return None
    draft, letters = compose_with_letters(parcel, cases)
    draft.batch.state = Batch.State.CONFIRMED
    batch = store(draft, user)
    batch.move_to(batch.state, _("Not sent, because the team had these titles already."), user)
    return _enter(batch, cases, letters, user)


def _enter(batch: Batch, cases: list[Case], letters: list[Letter], user: User | None) -> Batch:
    references = {case: letter.reference for letter in letters for case in letter.cases}
    Line.objects.bulk_create(
        Line(batch=batch, case=case, round=batch.round, reference=references.get(case, ""))
        for case in cases
    )
    Case.objects.filter(lines__batch=batch).update(
        state=Case.State.SENT,
        team=batch.team,
        touched=True,
        sent_at=batch.created_at if batch.round == 1 else F("sent_at"),
        version=F("version") + 1,
    )
    action = Event.Action.SENT if batch.round == 1 else Event.Action.REMINDED
    note, details = f"{batch.team}: {batch.name}", {"batch": batch.pk, "round": batch.round}
    Event.objects.bulk_create(
        Event(case=case, user=user, action=action, note=note, details=details) for case in cases
    )
    return batch


def _still_due(parcel: Parcel, due: QuerySet[Case]) -> list[Case]:
    """Locks first and reads then: someone may have undone or changed a decision since the plan."""
    groups.hold()
    planned = Case.objects.filter(pk__in=parcel.case_ids).order_by("pk")
    locked = list(planned.select_for_update(no_key=True).values_list("pk", flat=True))
    directory, target = Directory(), (parcel.team, parcel.region)
    return [
        case
        for case in loaded(due.filter(pk__in=locked))
        if directory.destination(case.workflow_id, case.region_id, case.team_id) == target
    ]


@transaction.atomic
def create_copy(batch: Batch, user: User) -> Batch:
    """Has a Message-ID of its own, or mail servers would drop it as a duplicate."""
    if batch.to:
        raise Problem(_("A letter is e-mailed only once."))
    original = batch.copy_of or batch
    attachments = list(batch.attachments.all())
    if any(each.content is None for each in attachments):
        raise Problem(_("This mail cannot be sent again, because its attachments were deleted."))
    same = ("team", "workflow", "region", "round", "name", "text", "html", "urgent", "title_count")
    copy = Batch(copy_of=original, **{name: getattr(original, name) for name in same})
    with translation.override(batch.team.language):
        copy.subject = _("Copy: %(subject)s") % {"subject": original.subject}
    for each in attachments:
        each.pk = None
    return store(Draft(copy, attachments), user)


def store(draft: Draft, user: User | None) -> Batch:
    batch = draft.batch
    if batch.state == Batch.State.WAITING:
        refuse_while_paused()
    batch.save()
    batch.steps.create(state=batch.state, user=user)
    for each in draft.attachments:
        each.batch = batch
    Attachment.objects.bulk_create(draft.attachments)
    return batch
