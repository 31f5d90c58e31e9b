"""Sorts claims into letters: one for each addressee, library and legal basis."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.dispatch.correspondence.terms import Terms, terms_for
from acquisition.dispatch.models import Line
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item
from acquisition.models import Case
from acquisition.register.addressees import addressee_of
from acquisition.register.debtors import usual_names
from acquisition.register.models import Party
from acquisition.register.parties import parties_for
from acquisition.staff.team import Team
from harvest.marc.text import fold
from harvest.models import Title


@dataclass
class Letter:
    team: Team
    terms: Terms
    party: Party | None
    addressee: str
    items: list[Item] = field(default_factory=list)
    day: date = field(default_factory=timezone.localdate)
    reference: str = ""
    earlier_days: list[date] = field(default_factory=list)  # Of the letters before a reminder.

    @property
    def cases(self) -> list[Case]:
        return [item.cases[0] for item in self.items]

    @property
    def round(self) -> int:
        return self.items[0].round

    @property
    def sender(self) -> list[str]:
        letterhead = lines_of(self.team.letterhead) or lines_of(self.terms.letterhead)
        return letterhead or [self.cases[0].library.name]

    @property
    def address(self) -> list[str]:
        """Below the name. Empty if the register has none."""
        return lines_of(self.party.address) if self.party else []

    @property
    def email(self) -> str:
        return self.party.email if self.party else ""

    @property
    def contact(self) -> str:
        return ", ".join(lines_of(self.terms.contact)) or self.team.name

    @property
    def reply_address(self) -> str:
        return self.terms.reply_address or next(iter(self.team.addresses), "")

    @property
    def deadline(self) -> date | None:
        return self.day + timedelta(self.terms.deadline_days) if self.terms.deadline_days else None

    @property
    def waits(self) -> bool:
        return self.terms.needs_legal_basis and not self.terms.legal_basis

    @property
    def missing_terms(self) -> list[str]:
        given = {
            _("letterhead"): self.team.letterhead or self.terms.letterhead,
            _("legal basis"): self.terms.legal_basis,
            _("number of copies"): self.terms.copies,
            _("delivery address"): self.terms.delivery_address,
            _("deadline"): self.terms.deadline_days,
        }
        return [name for name, value in given.items() if not value]


def lines_of(text: str) -> list[str]:
    return list(filter(None, map(one_line, text.splitlines())))


def gather(items: list[Item], team: Team) -> list[Letter]:
    """By addressee. The items are of one round, and each gets its addressee as its group."""
    cases = [item.cases[0] for item in items]
    stored = [case for case in cases if case.pk]
    parties = parties_for(stored)
    letters: dict[object, Letter] = {}
    for item, case, name, terms in zip(
        items, cases, _names(items, team), terms_for(cases), strict=True
    ):
        party = parties.get(case.pk)
        addressee = one_line(party.name if party else name)
        key = (party or addressee, case.library_id, terms)
        letter = letters.setdefault(key, Letter(team, terms, party, addressee))
        letter.items.append(item._replace(group=addressee))
    before = Line.objects.filter(case__in=stored, round=items[0].round - 1 if items else 0)
    lines = {line.case_id: line for line in before.select_related("case", "mailed_in")}
    for letter in letters.values():
        _refer_back(letter, [lines[case.pk] for case in letter.cases if case.pk in lines])
    return sorted(letters.values(), key=lambda letter: (fold(letter.addressee), letter.addressee))


def _names(items: list[Item], team: Team) -> list[str]:
    """For those whom the register does not know."""
    titles = [item.title for item in items]
    debtors = [
        addressee_of(t.publishers, t.bodies, t.places, _author(t), team.claims_from_bodies)
        for t in titles
    ]
    names = usual_names(debtors)
    return [item.group or names[debtor.key] for item, debtor in zip(items, debtors, strict=True)]


def _author(title: Title) -> str | None:
    return title.people[0]["name"] if title.people else None


def _refer_back(letter: Letter, before: list[Line]) -> None:
    """A reminder keeps the reference of the letter before it."""
    first = letter.cases[0]
    kept = (line.reference for line in before if line.reference)
    letter.reference = next(kept, f"{first.workflow.file_prefix}-{first.pk or 1}")
    letter.earlier_days = sorted({line.letter_day for line in before})
