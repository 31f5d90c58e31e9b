"""A letter of a team's mail as it would be today, for a person to print or to e-mail.

This is the only place where a mail to a publisher is made. It needs a person, and the fingerprint
of the very letter that they have read. A line is e-mailed once: it keeps the mail that carries it.
"""

import hashlib

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from acquisition.dispatch.batches import store
from acquisition.dispatch.compose import Draft, loaded
from acquisition.dispatch.correspondence import text
from acquisition.dispatch.correspondence.letter import Letter, gather
from acquisition.dispatch.due import STILL_WANTED, is_promised
from acquisition.dispatch.letters import letter_file
from acquisition.dispatch.models import Attachment, Batch, Line
from acquisition.exports.item import Item
from acquisition.models import Case, Event
from jobs.errors import Problem
from jobs.runner import enqueue


def open_letters(batch: Batch) -> list[Letter]:
    """Without the titles that have since arrived, been promised, e-mailed or claimed again."""
    later = Line.objects.filter(case=OuterRef("pk"), round__gt=batch.round)
    cases = Case.objects.filter(
        STILL_WANTED,
        ~is_promised(),
        ~Exists(later),
        state=Case.State.SENT,
        pk__in=batch.lines.filter(mailed_in=None).values("case"),
    )
    references = dict(batch.lines.values_list("case", "reference"))
    with translation.override(batch.team.language):
        items = [Item(case.title, [case], batch.round) for case in loaded(cases)]
        letters = gather(items, batch.team)
    for letter in letters:
        letter.reference = references[letter.cases[0].pk] or letter.reference
    return letters


def open_letter(line: Line) -> Letter | None:
    """If the line's own title has dropped out, the rest of its letter: a mail links to it so."""
    letters = open_letters(line.batch)
    own = [each for each in letters if line.case in each.cases]
    rest = [each for each in letters if each.reference == line.reference]
    return next(iter(own + rest), None)


def words_of(letter: Letter) -> str:
    with translation.override(letter.team.language):
        return text.as_text(letter)


def fingerprint(letter: Letter) -> str:
    return hashlib.sha256(f"{letter.email}\n{words_of(letter)}".encode()).hexdigest()


@transaction.atomic
def print_letter(line: Line, seen: str, user: User) -> Attachment:
    """The next reminder will name today as the letter's date."""
    letter = _as_read(line, seen)
    _lines_of(letter).update(printed_at=timezone.now(), reference=letter.reference)
    _record(letter, user, Event.Action.LETTER_PRINTED, letter.addressee)
    with translation.override(letter.team.language):
        return letter_file(letter, _name(letter))


@transaction.atomic
def email_letter(line: Line, seen: str, user: User) -> Batch:
    letter = _as_read(line, seen)
    if not letter.email:
        raise Problem(_("The register has no e-mail address for this letter."))
    batch = store(_draft(letter, line.batch), user)
    _lines_of(letter).update(mailed_in=batch, reference=letter.reference)
    _record(letter, user, Event.Action.LETTER_MAILED, letter.email, batch=batch.pk)
    enqueue("deliver_mails", user=user)
    return batch


def _as_read(line: Line, seen: str) -> Letter:
    cases = Case.objects.filter(pk__in=line.batch.lines.values("case")).order_by("pk")
    list(cases.select_for_update(no_key=True).values_list("pk"))
    letter = open_letter(line)
    if not letter or fingerprint(letter) != seen:
        raise Problem(_("This letter has been sent or changed since you read it. Look again."))
    if letter.waits:
        raise Problem(_("This letter waits until an admin enters the legal basis in the set-up."))
    return letter


def _draft(letter: Letter, origin: Batch) -> Draft:
    batch = Batch(team=origin.team, workflow=origin.workflow, region=origin.region)
    batch.round, batch.title_count = letter.round, len(letter.items)
    batch.to, batch.reply_to = letter.email, letter.reply_address
    with translation.override(letter.team.language):
        batch.name, batch.subject = _name(letter), text.subject(letter)
        batch.text = text.as_text(letter)
        batch.html = render_to_string("dispatch/letter_mail.html", {"batch": batch})
        return Draft(batch, [letter_file(letter, batch.name)])


def _name(letter: Letter) -> str:
    return letter.reference + (f"_R{letter.round - 1}" if letter.round > 1 else "")


def _lines_of(letter: Letter) -> QuerySet[Line]:
    return Line.objects.filter(case__in=letter.cases, round=letter.round)


def _record(letter: Letter, user: User, action: str, note: str, **details: int) -> None:
    Event.objects.bulk_create(
        Event(case=case, user=user, action=action, note=note, details=details)
        for case in letter.cases
    )
