"""A team's mail that is surely not out can be split, or give its titles back."""

from math import ceil

from django.contrib.auth.models import User
from django.db.models import F
from django.utils.translation import gettext as _

from acquisition.dispatch.batches import store
from acquisition.dispatch.compose import compose_with_letters, loaded
from acquisition.dispatch.models import Batch
from acquisition.dispatch.plan import Parcel, divided
from acquisition.models import Case, Event, Workflow
from acquisition.publications import groups
from jobs.errors import Problem


def split(batch: Batch, parts: int, user: User) -> list[Batch]:
    """Its lines move to the new mails, so the titles stay sent."""
    ids = _locked_cases(batch)
    if not 2 <= parts <= len(ids):
        message = _("Please choose between 2 and %(count)d parts.")
        raise Problem(message % {"count": len(ids)})
    whole = Parcel(batch.workflow, batch.team, batch.region, batch.round, ids)
    pieces = [_move(batch, piece, user) for piece in divided([whole], ceil(len(ids) / parts))]
    note = _("Split into %(names)s") % {"names": ", ".join(piece.name for piece in pieces)}
    batch.move_to(Batch.State.TAKEN_BACK, note, user)
    return pieces


def _move(batch: Batch, parcel: Parcel, user: User) -> Batch:
    cases = loaded(Case.objects.filter(pk__in=parcel.case_ids))
    draft, letters = compose_with_letters(parcel, cases)
    piece = store(draft, user)
    batch.lines.filter(case__in=cases).update(batch=piece)
    not_out = piece.lines.filter(printed_at=None, mailed_in=None)
    for letter in letters:
        not_out.filter(case__in=letter.cases).update(reference=letter.reference)
    return piece


def return_titles(batch: Batch, user: User) -> None:
    """They are due again, as if this mail had never been written."""
    ids = _locked_cases(batch)
    if batch.lines.exclude(printed_at=None, mailed_in=None).exists():
        raise Problem(_("A letter of this mail has gone out, so its titles cannot be returned."))
    batch.lines.all().delete()
    batch.move_to(Batch.State.TAKEN_BACK, _("Its titles were returned."), user)
    cases = Case.objects.filter(pk__in=ids)
    if batch.round == 1:
        is_claim = batch.workflow.kind == Workflow.Kind.CLAIM
        state, team = (Case.State.OPEN, None) if is_claim else (Case.State.BOUGHT, batch.team)
        cases.filter(state=Case.State.SENT).update(state=state, team=team)
        cases.update(sent_at=None, version=F("version") + 1)
    note = _("Returned from the mail %(name)s") % {"name": batch.name}
    action = Event.Action.REOPENED if batch.round == 1 else Event.Action.NOTED
    Event.objects.bulk_create(
        Event(case_id=pk, user=user, action=action, note=note, details={"batch": batch.pk})
        for pk in ids
    )


def _locked_cases(batch: Batch) -> list[int]:
    groups.hold()
    cases = Case.objects.filter(pk__in=batch.lines.values("case")).order_by("pk")
    return list(cases.select_for_update(no_key=True).values_list("pk", flat=True))
