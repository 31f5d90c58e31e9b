"""A letter to each publisher or body, as files for the team's mail."""

import io
import zipfile

from django.utils.translation import gettext as _

from acquisition.dispatch.correspondence import text
from acquisition.dispatch.correspondence.letter import Letter, gather
from acquisition.dispatch.correspondence.page import as_rtf
from acquisition.dispatch.files import attachment, slug
from acquisition.dispatch.models import Attachment
from acquisition.exports import FORMATS
from acquisition.exports.item import Item
from acquisition.staff.team import Team

MOST_SINGLE_FILES = 20  # More are zipped: mail servers limit the number of attachments.

Paragraphs = text.Paragraphs


def letters_for(items: list[Item], team: Team, stem: str) -> list[Attachment]:
    return letter_files(gather(items, team), stem)


def letter_as_text(items: list[Item], team: Team) -> str:
    return "\n\n".join(map(text.as_text, gather(items, team)))


def letter_files(letters: list[Letter], stem: str) -> list[Attachment]:
    one, several = slug(_("letter")), slug(_("letters"))
    files = [
        letter_file(letter, f"{stem}_{one}-{number:02}")
        for number, letter in enumerate(letters, 1)
        if not letter.waits
    ]
    if len(files) <= MOST_SINGLE_FILES:
        return files
    return [attachment(f"{stem}_{several}.zip", "application/zip", _zipped(files))]


def letter_file(letter: Letter, stem: str) -> Attachment:
    name = slug(letter.addressee.partition(", ")[0])
    return attachment(f"{stem}_{name}.rtf", FORMATS["rtf"].content_type, as_rtf(letter))


def _zipped(files: list[Attachment]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for each in files:
            archive.writestr(each.name, each.content or b"")
    return buffer.getvalue()
