"""Editable subjects, texts and letters. They are plain text with placeholders, never code."""

import re
from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

MAIL_PLACEHOLDERS = ("file", "count", "team", "workflow", "region", "first_day", "last_day")
LETTER_PLACEHOLDERS = (
    *("addressee", "library", "team", "count", "reminder", "claimed_on", "titles"),
    *("last_letter_on", "heading", "reference", "contact", "terms"),
    *("legal_basis", "copies", "delivery_address", "deadline"),
)
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")

_PURCHASE_TEXT = gettext_noop(
    "The subject librarians have chosen the titles below. Please order them."
)
_CLAIM_TEXT = gettext_noop(
    "The titles below are owed to the library and have not arrived. "
    "A letter to each publisher or body is attached."
)
_REQUEST_TEXT = gettext_noop(
    "The titles below have not arrived at the library. "
    "A letter to each publisher or body is attached."
)
# These name no duty: only the letter data know whether there is one.
_LETTER = gettext_noop(
    "# {heading}\n\n\n"
    "Dear Sir or Madam,\n\n"
    "According to the national bibliography you have published the following, "
    "which we have not yet received:\n\n"
    "{titles}\n\n"
    "{terms}\n\n"
    "Please send us these publications. If you have already done so, or if a title has not "
    "appeared, a short note is enough.\n\n"
    "Yours faithfully,\n\n\n\n{team}\n{library}"
)
_REMINDER_LETTER = gettext_noop(
    "# {reminder}: {heading}\n\n\n"
    "Dear Sir or Madam,\n\n"
    "In our letter of {last_letter_on} we asked you for the following, "
    "but have still not received it:\n\n"
    "{titles}\n\n"
    "{terms}\n\n"
    "Please send us these publications now, or tell us why you cannot.\n\n"
    "Yours faithfully,\n\n\n\n{team}\n{library}"
)


def standard(name: str, kind: str) -> str:
    """The built-in text for a field of a team, in the active language."""
    if name == "subject":
        return "{file} ({count})"
    text = _CLAIM_TEXT if kind == "claim" else _PURCHASE_TEXT
    return _({"text": text, "letter": _LETTER, "reminder_letter": _REMINDER_LETTER}[name])


def request_text() -> str:
    """Stands in for the standard text of a mail in which a letter has no legal basis."""
    return _(_REQUEST_TEXT)


def fill(template: str, values: Mapping[str, str]) -> str:
    """One pass only, so braces in a value stay text."""
    return _PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), template)


def reminder_name(round: int) -> str:
    return {2: _("First reminder"), 3: _("Second reminder")}.get(round, "")


def validate_subject(template: str) -> None:
    _validate(template, MAIL_PLACEHOLDERS)
    if "{file}" not in template:
        raise ValidationError(_("The subject must contain {file}: staff pick their mails by it."))


def validate_text(template: str) -> None:
    _validate(template, MAIL_PLACEHOLDERS)


def validate_letter(template: str) -> None:
    _validate(template, LETTER_PLACEHOLDERS)
    if "{titles}" not in template:
        raise ValidationError(_("The letter must contain {titles}, where the list goes."))


def listing(names: tuple[str, ...]) -> str:
    return ", ".join(f"{{{name}}}" for name in names)


def _validate(template: str, known: tuple[str, ...]) -> None:
    for found in _PLACEHOLDER.finditer(template):
        if found[1] not in known:
            message = _("There is no placeholder %(name)s. You can use %(known)s.")
            raise ValidationError(message % {"name": found[0], "known": listing(known)})
