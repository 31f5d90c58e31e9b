"""A letter to each publisher or body, which staff send themselves."""

import io
import zipfile
from collections.abc import Iterator
from itertools import groupby

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from stdnum import isbn

from acquisition.dispatch.debtors import debtor_of
from acquisition.dispatch.files import attachment, slug
from acquisition.dispatch.models import Attachment
from acquisition.display import FIELDS
from acquisition.exports import FORMATS
from acquisition.exports.item import Item
from acquisition.exports.rtf import document, paragraph
from acquisition.staff import wording
from acquisition.staff.team import Team
from harvest.models import Title

MOST_SINGLE_FILES = 20  # More are zipped: mail servers limit the number of attachments.

Paragraphs = Iterator[tuple[str, ...]]  # Each an RTF style, then the text in columns.


def letters_for(items: list[Item], team: Team, stem: str) -> list[Attachment]:
    """The items are sorted by who owes them and by the library that they are owed to."""
    files: dict[str, bytes] = {}
    letter, letters = slug(_("letter")), slug(_("letters"))
    for (name, _library), owed in groupby(items, lambda item: (item.group, item.cases[0].library)):
        file_name = f"{stem}_{letter}-{len(files) + 1:02}_{slug(name)}.rtf"
        files[file_name] = b"".join(
            document(paragraph(*each) for each in _letter(list(owed), team))
        )
    if len(files) <= MOST_SINGLE_FILES:
        return [attachment(name, FORMATS["rtf"].content_type, data) for name, data in files.items()]
    return [attachment(f"{stem}_{letters}.zip", "application/zip", _zipped(files))]


def letter_as_text(items: list[Item], team: Team) -> str:
    return "\n".join(" ".join(columns) for _style, *columns in _letter(items, team))


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _letter(items: list[Item], team: Team) -> Paragraphs:
    values = _values(items, team)
    first, *others = team.letterhead.splitlines() or [values["library"]]
    yield r"\b\fs28", first
    yield from ((r"\cf1\fs18", line) for line in others)
    yield r"\sb1100", values["addressee"]
    yield "", _seat(items[0].title, team)
    yield r"\sb700\sa400\qr", date_format(timezone.localdate())
    template = team.template("letter" if items[0].round == 1 else "reminder_letter")
    before, _mark, after = template.partition("{titles}")
    yield from _text(before.rstrip(), values)
    yield from _titles(items)
    yield from _text("\n" + after.lstrip(), values)


def _seat(title: Title, team: Team) -> str:
    """A record names the place of its publisher only."""
    debtor = debtor_of(title.publishers, title.bodies, team.claims_from_bodies)
    is_publisher = debtor.key == debtor_of(title.publishers, [], prefer_body=False).key
    return title.places[0].strip("[]") if is_publisher and title.places else ""


def _values(items: list[Item], team: Team) -> dict[str, str]:
    first_mail = min(item.cases[0].sent_at or timezone.now() for item in items)
    return {
        "addressee": items[0].group,
        "library": items[0].cases[0].library.name,
        "team": team.name,
        "count": str(len(items)),
        "reminder": wording.reminder_name(items[0].round),
        "claimed_on": date_format(timezone.localdate(first_mail)),
    }


def _text(template: str, values: dict[str, str]) -> Paragraphs:
    for line in template.splitlines():
        style = r"\b" if line.startswith("# ") else ""
        yield style, wording.fill(line.removeprefix("# "), values)


def _titles(items: list[Item]) -> Paragraphs:
    """Without remarks and holdings, which are not meant for the publisher."""
    for number, item in enumerate(items, 1):
        title = FIELDS["title"].text(item.title)
        yield r"\sb160\keepn\li560\fi-560\tx560\b", f"{number}.", title
        yield r"\li560\fs18", " – ".join(filter(None, _details(item)))


def _details(item: Item) -> Iterator[str]:
    yield from (FIELDS[key].text(item.title) for key in ("people", "edition", "host", "imprint"))
    if item.cases[0].wants_print:
        yield _("printed edition")
    yield from (f"ISBN {isbn.format(number)}" for number in item.isbns)
    yield from (f"ISSN {number}" for number in item.title.issns)
