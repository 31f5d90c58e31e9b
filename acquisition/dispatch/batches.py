"""Puts mails into the outbox."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.dispatch.compose import Draft, compose_with_letters, loaded
from acquisition.dispatch.due import IS_CLAIM, UNANSWERED, Scope, due_cases
from acquisition.dispatch.models import Attachment, Batch, Line
from acquisition.dispatch.plan import Parcel
from acquisition.dispatch.teams import Directory
from acquisition.models import Case, Event
from acquisition.publications import groups
from jobs.errors import Problem
from jobs.models import Run


@transaction.atomic
def create_batch(parcel: Parcel, scope: Scope, run: Run) -> Batch | None:
    """The batch, its lines and the cases' new state are stored together or not at all."""
    groups.hold()
    cases = _still_due(parcel, scope)
    if not cases:
        return None
    (draft, letters), user = compose_with_letters(parcel, cases), run.started_by
    draft.batch.run = run
    batch = store(draft, user)
    references = {case: letter.reference for letter in letters for case in letter.cases}
    Line.objects.bulk_create(
        Line(batch=batch, case=case, round=batch.round, reference=references.get(case, ""))
        for case in cases
    )
    Case.objects.filter(lines__batch=batch).update(
        state=Case.State.SENT,
        team=parcel.team,
        touched=True,
        sent_at=batch.created_at if batch.round == 1 else F("sent_at"),
        version=F("version") + 1,
    )
    action = Event.Action.SENT if batch.round == 1 else Event.Action.REMINDED
    note, details = f"{parcel.team}: {batch.name}", {"batch": batch.pk, "round": batch.round}
    Event.objects.bulk_create(
        Event(case=case, user=user, action=action, note=note, details=details) for case in cases
    )
    return batch


def _still_due(parcel: Parcel, scope: Scope) -> list[Case]:
    """Locks first and reads then: someone may have undone or changed a decision since the plan."""
    planned = Case.objects.filter(pk__in=parcel.case_ids).order_by("pk")
    locked = list(planned.select_for_update(no_key=True).values_list("pk", flat=True))
    due = due_cases(scope, parcel.round).filter(pk__in=locked).exclude(IS_CLAIM & UNANSWERED)
    directory, target = Directory(), (parcel.team, parcel.region)
    return [
        case
        for case in loaded(due)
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
    batch.save()
    batch.steps.create(state=batch.state, user=user)
    for each in draft.attachments:
        each.batch = batch
    Attachment.objects.bulk_create(draft.attachments)
    return batch
