"""Reads a configuration file that a person may have edited, and names what is wrong with it."""

import unicodedata
from difflib import get_close_matches
from typing import Any

import yaml
from django.apps import apps
from django.contrib.postgres.fields import ArrayField
from django.utils.translation import gettext as _

from acquisition.concordances.models import Concordance
from acquisition.starter.export import MODELS, fields_of
from acquisition.starter.rows import parse
from harvest.tables import TableError
from harvest.tables.encoding import decode
from jobs.errors import Problem

Document = dict[str, list[dict[str, Any]]]


def read_document(data: bytes) -> Document:
    """The sections in the order in which they can be stored, each row with its name first."""
    document = _parse(data)
    if not isinstance(document, dict) or not document.keys() & set(MODELS):
        raise Problem(_("The file is not a Sichtung configuration."))
    for label, rows in document.items():
        if label not in MODELS:
            raise Problem(
                _("There is no section “%(name)s”.") % {"name": label} + _guess(label, MODELS)
            )
        if not isinstance(rows, list | None) or not all(
            isinstance(row, dict) for row in rows or []
        ):
            raise Problem(_("The section %(name)s is not a list of rows.") % {"name": label})
    return {
        label: [_checked(label, number, row) for number, row in enumerate(document[label] or [], 1)]
        for label in MODELS
        if label in document
    }


def _parse(data: bytes) -> Any:
    try:
        text = unicodedata.normalize("NFC", decode(data))
        if "\ufffd" in text:
            line = text.partition("\ufffd")[0].count("\n") + 1
            raise Problem(_("Line %(line)s has lost a letter.") % {"line": line})
        return parse(text)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        message = _("Line %(line)s is not valid YAML: %(reason)s.")
        raise Problem(message % {"line": line, "reason": error.problem}) from error
    except (TableError, yaml.YAMLError, ValueError) as error:
        raise Problem(_("The file is not a Sichtung configuration.")) from error


def _checked(label: str, number: int, row: dict[str, Any]) -> dict[str, Any]:
    model = apps.get_model(label)
    fields = {field.name: field for field in fields_of(model)}
    identity = next(iter(fields))
    words = {"section": label, "number": number}
    if row.get(identity) is None:
        message = _("%(section)s, row %(number)s: “%(name)s” is missing.")
        raise Problem(message % (words | {"name": identity}))
    for name, value in row.items():
        if name == "entries" and model is Concordance:
            continue
        if name not in fields:
            message = _("%(section)s, row %(number)s: there is no field “%(name)s”.")
            raise Problem(message % (words | {"name": name}) + _guess(name, list(fields)))
        if not _has_shape_of(fields[name], value):
            message = _("%(section)s, row %(number)s: “%(name)s” has the wrong form.")
            raise Problem(message % (words | {"name": name}))
    return {identity: row[identity]} | row


def _has_shape_of(field: Any, value: Any) -> bool:
    if value is not None and (field.many_to_many or isinstance(field, ArrayField)):
        return isinstance(value, list) and all(isinstance(each, str | int) for each in value)
    return isinstance(value, str | int | None)


def _guess(name: object, known: list[str]) -> str:
    close = get_close_matches(str(name), known, 1)
    return " " + _("Did you mean “%(name)s”?") % {"name": close[0]} if close else ""
