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
    return [section for section in _sections(letters) if section.letters]


def _sections(letters: Sequence[Letter]) -> Iterator[Section]:
    lacking = defaultdict(list)
    for letter in letters:
        lacking[", ".join(letter.missing_terms)].append(letter)
    complete = [letter for letter in lacking.pop("", []) if letter.address]
    no_address = [letter for letter in letters if not letter.address]
    yield Section(_("These letters still lack a postal address:"), _listed(no_address), True)
    for names, some in lacking.items():
        heading = _("These letters lack letter data (%(names)s):") % {"names": names}
        yield Section(heading, _listed(some), True)
    yield Section(_("These letters are complete and ready to be sent:"), _listed(complete))
    by_mail = [letter for letter in letters if letter.email]
    yield Section(_("You can read these letters and e-mail them from Sichtung:"), _listed(by_mail))


def _listed(letters: Sequence[Letter]) -> list[tuple[str, str]]:
    return [
        (
            f"{letter.addressee} ({letter.reference})",
            link_to("dispatch:letter", letter.cases[0].pk, letter.round),
        )
        for letter in letters
    ]
