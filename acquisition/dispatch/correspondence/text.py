"""The words of a letter, in the active language."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import dropwhile

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.text import capfirst, get_text_list
from django.utils.translation import gettext as _
from stdnum import isbn

from acquisition.dispatch.correspondence.letter import Letter, lines_of
from acquisition.display import FIELDS
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item
from acquisition.register.debtors import debtor_of
from acquisition.staff import wording

Paragraphs = Iterator[tuple[str, ...]]  # Each an RTF style, then the text in columns.

_SINGLE_TERMS = ("legal_basis", "copies", "delivery_address", "deadline")
_TERMS_MARK = re.compile(r"\s*\{terms\}\s*")
_TITLE = r"\sb120\keep\keepn\li560\fi-560\tx560\b"
_TERM = r"\keep\keepn\li2400\fi-2400\tx2400"


def as_text(letter: Letter) -> str:
    facts = [f"{label}: {value}" for label, value in information(letter)]
    words = ["\n" * (style == _TITLE) + " ".join(columns) for style, *columns in body(letter)]
    whole = "\n\n".join(map("\n".join, (letter.sender, recipient(letter), facts, words)))
    return re.sub(r"\n{3,}", "\n\n", whole)  # Only paper needs room for a signature.


def subject(letter: Letter) -> str:
    heading = ": ".join(filter(None, (wording.reminder_name(letter.round), _heading(letter))))
    return one_line(f"{heading} ({letter.reference})")


def recipient(letter: Letter) -> list[str]:
    return [letter.addressee, *(letter.address or _seat(letter))]


def information(letter: Letter) -> list[tuple[str, str]]:
    facts = [
        (_("Our reference"), letter.reference),
        (_("Contact"), letter.contact),
        (_("E-mail"), letter.reply_address),
        (_("Date"), date_format(letter.day)),
    ]
    return [(label, value) for label, value in facts if value]


def body(letter: Letter) -> Paragraphs:
    """From the subject to the signature. What follows the titles stays on one page."""
    template = letter.team.template("letter" if letter.round == 1 else "reminder_letter")
    if not any(f"{{{name}}}" in template for name in ("terms", *_SINGLE_TERMS)):
        template = template.replace("{titles}", "{titles}\n\n{terms}\n", 1)
    before, _mark, after = template.partition("{titles}")
    yield from _text(before.rstrip(), letter, "")
    yield from _titles(letter.items)
    yield r"\keepn", ""
    yield from dropwhile(lambda each: not any(each[1:]), _text(after.strip(), letter, r"\keepn"))


def _seat(letter: Letter) -> list[str]:
    """A record names the place of its publisher only."""
    title = letter.items[0].title
    debtor = debtor_of(title.publishers, title.bodies, letter.team.claims_from_bodies)
    is_publisher = debtor.key == debtor_of(title.publishers, [], prefer_body=False).key
    return [place.strip("[]") for place in title.places[:1] if is_publisher]


def _heading(letter: Letter) -> str:
    return letter.terms.heading or _("Request for your publications")


def _values(letter: Letter) -> dict[str, str]:
    first_mail = min(case.sent_at or timezone.now() for case in letter.cases)
    claimed_on = timezone.localdate(first_mail)
    earlier = letter.earlier_days or [claimed_on]
    return {
        "addressee": letter.addressee,
        "library": letter.cases[0].library.name,
        "team": letter.team.name,
        "count": str(len(letter.items)),
        "reminder": wording.reminder_name(letter.round),
        "claimed_on": _days(earlier if letter.round == 2 else [claimed_on]),
        "last_letter_on": _days(earlier),
        "heading": _heading(letter),
        "reference": letter.reference,
        "contact": letter.contact,
        "legal_basis": " ".join(lines_of(letter.terms.legal_basis)),
        "copies": str(letter.terms.copies or ""),
        "delivery_address": ", ".join(lines_of(letter.terms.delivery_address)),
        "deadline": date_format(letter.deadline) if letter.deadline else "",
    }


def _days(days: list[date]) -> str:
    return str(get_text_list([date_format(day) for day in days], _("and")))


def _text(template: str, letter: Letter, style: str) -> Paragraphs:
    values = _values(letter)
    terms = list(_terms(letter, values))
    # On lines of their own, and without terms no hole is left.
    template = _TERMS_MARK.sub("\n\n{terms}\n\n" if terms else "\n\n", template)
    for line in template.splitlines():
        if line == "{terms}":
            yield from terms
        else:
            bold = r"\b" if line.startswith("# ") else ""
            yield style + bold, wording.fill(line.removeprefix("# "), values)


def _terms(letter: Letter, values: dict[str, str]) -> Paragraphs:
    facts = {
        _("Copies of each title"): [values["copies"]],
        capfirst(_("delivery address")): lines_of(letter.terms.delivery_address),
        _("Please deliver by"): [values["deadline"]],
    }
    if values["legal_basis"]:
        yield r"\keep\keepn", values["legal_basis"]
        yield r"\keepn", ""
    for label, lines in facts.items():
        for number, line in enumerate(filter(None, lines)):
            yield _TERM, "" if number else f"{label}:", line


def _titles(items: list[Item]) -> Paragraphs:
    """Without remarks and holdings, which are not meant for the publisher."""
    for number, item in enumerate(items, 1):
        title = one_line(FIELDS["title"].text(item.title))
        yield _TITLE, f"{number}.", title
        yield r"\keep\li560\fs18", one_line(" – ".join(filter(None, _details(item))))


def _details(item: Item) -> Iterator[str]:
    yield from (
        FIELDS[key].text(item.title) for key in ("people", "edition", "host", "imprint", "run")
    )
    if item.cases[0].wants_print:
        yield _("printed edition")
    yield from (f"ISBN {isbn.format(number)}" for number in item.isbns)
    yield from (f"ISSN {number}" for number in item.title.issns)
