"""What the team's mail says about its letters. None is called ready while it lacks something."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from acquisition.dispatch.correspondence.letter import Letter
from acquisition.dispatch.links import link_to


class Section(NamedTuple):
    heading: str
    letters: list[tuple[str, str]]  # Each with its name and a link.
    is_warning: bool = False

    def lines(self) -> list[str]:
        return [self.heading, *(f"- {name} {link}".rstrip() for name, link in self.letters), ""]


def overview(letters: Sequence[Letter]) -> list[Section]:
    sections = [section for section in _gaps(letters) if section.letters]
    if any(letter.address and not letter.missing_terms for letter in letters):
        rest = _("The other letters are complete and ready to be sent.")
        every = _("All letters are complete and ready to be sent.")
        sections.append(Section(rest if sections else every, []))
    if by_mail := _listed([letter for letter in letters if letter.email and not letter.waits]):
        heading = _("You can read these letters and e-mail them from Sichtung:")
        sections.append(Section(heading, by_mail))
    return sections


def _gaps(letters: Sequence[Letter]) -> Iterator[Section]:
    heading = _("Not attached: these letters wait until an admin enters the legal basis:")
    yield Section(heading, _listed([letter for letter in letters if letter.waits]), True)
    letters = [letter for letter in letters if not letter.waits]
    no_address = [letter for letter in letters if not letter.address]
    yield Section(_("These letters still lack a postal address:"), _listed(no_address), True)
    lacking = defaultdict(list)
    for letter in letters:
        if letter.missing_terms:
            lacking[", ".join(letter.missing_terms)].append(letter)
    for names, some in lacking.items():
        heading = _("These letters lack letter data (%(names)s):") % {"names": names}
        yield Section(heading, _listed(some), True)


def _listed(letters: Sequence[Letter]) -> list[tuple[str, str]]:
    return [
        (
            f"{letter.addressee} ({letter.reference})",
            link_to("dispatch:letter", letter.cases[0].pk, letter.round),
        )
        for letter in letters
    ]
