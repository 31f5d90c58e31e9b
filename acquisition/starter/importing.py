"""Stores a configuration file: all of it, or nothing."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.apps import apps
from django.contrib.auth.models import User
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import DataError, IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from acquisition.concordances import changes
from acquisition.concordances.models import Concordance
from acquisition.concordances.upkeep import Change
from acquisition.routing.forms import clean_query
from acquisition.routing.models import Hint, Rule
from acquisition.routing.plan import BrokenRule, Plan
from acquisition.starter.document import Document
from acquisition.starter.entries import checked_drafts
from acquisition.starter.export import fields_of, values_of
from acquisition.starter.load import adopt_home
from acquisition.starter.models import StarterState
from acquisition.starter.rows import Row, rows_of
from jobs.errors import Problem


@dataclass
class Report:
    """For each section, how many rows were added, changed, removed, or kept beside the file's."""

    counts: dict[str, Counter[str]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def count(self, section: str, **amounts: int) -> None:
        self.counts.setdefault(section, Counter()).update(amounts)


@transaction.atomic
def import_configuration(document: Document, *, replace: bool = False) -> Report:
    """Adds and updates. With `replace`, each section of the file also loses all its other rows."""
    report = Report()
    stored = [(row, *_store(row, report)) for row in rows_of(document)]
    for row, instance, before in stored:
        with _blaming(row):
            row.link(instance)
            if row.model is Concordance:
                has_new_kind = before is not None and before["kind"] != instance.kind
                if has_new_kind and not (replace and row.entries is not None):
                    raise ValidationError(_("A list changes its kind only when it is replaced."))
                if row.entries is not None:
                    _store_entries(row, instance, report, replace=replace)
    _settle_others(document, {instance for _row, instance, _ in stored}, report, replace=replace)
    for row, instance, before in stored:
        with _blaming(row):
            instance.refresh_from_db()
            instance.full_clean()
        outcome = "changed" if before != values_of(instance) else "unchanged"
        report.count(row.model._meta.label_lower, **{"added" if before is None else outcome: 1})
    if "routing.rule" in document and "acquisition.homearea" not in document:
        adopt_home()
    _check_queries()
    if replace:
        StarterState.objects.update(replaced=True)
    return report


def _store(row: Row, report: Report) -> tuple[Any, dict[str, Any] | None]:
    with _blaming(row):
        instance = row.stored() or row.model()
        before = values_of(instance) if instance.pk else None
        _forget_strangers(row, report)
        row.fill(instance)
        instance.clean_fields()
        instance.validate_unique()
        instance.save()
    return instance, before


def _forget_strangers(row: Row, report: Report) -> None:
    """The people of the library that wrote the file have no accounts here."""
    for each in fields_of(row.model):
        name = row.values.get(each.name)
        if each.related_model is User and name and not User.objects.filter(username=name).exists():
            row.values[each.name] = None
            remark = _("%(row)s: there is no user “%(name)s”, so nobody is named.")
            report.remarks.append(remark % {"row": row, "name": name})


def _store_entries(row: Row, concordance: Concordance, report: Report, *, replace: bool) -> None:
    drafts = checked_drafts(concordance, row.entries)
    plan = changes.store_drafts(concordance, drafts, Change.Via.IMPORT, replace=replace)
    others = concordance.entries.count() - len(plan.added) - len(plan.changed) - plan.unchanged
    report.count("concordances.entry", **plan.counts(), kept=others)


def _settle_others(document: Document, wanted: set[Any], report: Report, *, replace: bool) -> None:
    others = []
    for label in reversed(document):
        rows = [each for each in apps.get_model(label).objects.all() if each not in wanted]
        report.count(label, **{"removed" if replace else "kept": len(rows)})
        others += rows
    if replace:
        _remove(others)


def _remove(instances: list[Any]) -> None:
    for instance in instances:  # Teams and workflows protect each other.
        optional = {f.name: None for f in instance._meta.fields if f.is_relation and f.null}
        type(instance).objects.filter(pk=instance.pk).update(**optional)
    for instance in instances:
        try:
            instance.delete()
        except ProtectedError as error:
            user = next(iter(error.protected_objects))
            message = _("%(row)s is not in the file, but cannot be removed: %(user)s needs it.")
            raise Problem(message % {"row": _named(instance), "user": _named(user)}) from error


def _check_queries() -> None:
    """Also those that the file left alone: it may have removed a list that they name."""
    everything: list[Rule | Hint] = [*Rule.objects.all(), *Hint.objects.all()]
    for each in everything:
        with _blaming(f'{each._meta.label_lower} "{each.key}"'):
            try:
                clean_query(each.query)
                if isinstance(each, Rule):
                    Plan(each)
            except BrokenRule as broken:
                raise ValidationError({broken.field: broken.cause}) from broken


def _named(instance: Any) -> str:
    return f'{instance._meta.label_lower} "{instance}"'


@contextmanager
def _blaming(row: Row | str) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        errors = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        name, messages = next(iter(errors.items()))
        place = f"{row}, {name}" if name not in ("", NON_FIELD_ERRORS) else row
        raise Problem(f"{place}: {messages[0]}") from error
    except (DataError, IntegrityError, TypeError, ValueError) as error:
        raise Problem(f"{row}: {str(error).splitlines()[0]}") from error
