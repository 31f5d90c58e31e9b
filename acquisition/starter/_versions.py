"""The library's version of a row or entry beside ours, and how ours takes its place."""

from typing import Any

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from acquisition.concordances import changes
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from acquisition.routing.health import fault_of
from acquisition.routing.models import Hint, Rule
from acquisition.starter._offers import BLANK_ENTRY, Values, is_row, row_named
from acquisition.starter.export import fields_of, values_of
from acquisition.starter.models import Correction
from jobs.errors import Problem


def stored_for(correction: Correction) -> Any:
    """The library's row or entry, or None if it has none."""
    if is_row(correction.name):
        return row_named(correction.name, correction.values).stored()
    key, _colon, value = correction.name.partition(": ")
    found = Concordance.objects.filter(key=key).first()
    return found and found.entries.filter(key=entry_key(found.kind, value)).first()


def deviations(stored: Any, values: Values, *, whole: bool = False) -> dict[Any, tuple[Any, Any]]:
    """For each field that differs, the stored value and the offered one.

    With `whole`, the fields that are not offered must have their defaults.
    """
    model = type(stored)
    if model is Entry:
        actual, values = vars(stored), BLANK_ENTRY | values
    else:
        actual = values_of(stored)
    fields = [
        field
        for field in fields_of(model)
        if field.name in values or (whole and model is not Entry)
    ]
    pairs = {f: (_plain(f, actual[f.name]), _plain(f, values.get(f.name))) for f in fields}
    return {field: pair for field, pair in pairs.items() if pair[0] != pair[1]}


def take(correction: Correction, user: User | None = None) -> None:
    """Puts our version in place. After a `Problem` nothing has changed."""
    if (stored := stored_for(correction)) is None:
        return
    if isinstance(stored, Entry):
        plan = changes.Plan(removed=[stored] if correction.retired else [])
        if not correction.retired:
            plan.change(stored, **BLANK_ENTRY | correction.values)
        changes.apply(plan, Change.Via.STARTER, user)
        return
    broken = _broken_queries()
    try:
        with transaction.atomic():
            stored.changed_by = user  # A rule keeps a history.
            _take_row(correction, stored)
            for name, fault in _broken_queries().items():
                if name not in broken:
                    raise Problem(f"{name}: {fault}")
    except IntegrityError as error:
        raise Problem(_("Other settings or stored cases depend on your version.")) from error


def _take_row(correction: Correction, stored: Any) -> None:
    has_entries = isinstance(stored, Concordance) and stored.entries.exists()
    if has_entries and (correction.retired or correction.values.get("kind") != stored.kind):
        raise Problem(_("The list still has entries."))
    if correction.retired:
        stored.delete()
    else:
        row = row_named(correction.name, correction.values)
        row.fill(stored)
        stored.save()
        row.link(stored)


def _broken_queries() -> dict[str, str]:
    everything: list[Rule | Hint] = [*Rule.objects.all(), *Hint.objects.all()]
    return {str(each): fault for each in everything if (fault := fault_of(each))}


def _plain(field: Any, value: Any) -> Any:
    """Alike for a file and the database. A browser's form trims text."""
    if field.many_to_many:
        return sorted(map(str, value or []))
    if field.is_relation:
        return value and str(value)
    value = field.to_python(field.get_default() if value is None and not field.null else value)
    return value.replace("\r\n", "\n").strip() if isinstance(value, str) else value


def in_words(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, list):
        return " | ".join(map(str, value))
    return "" if value is None else str(value)
