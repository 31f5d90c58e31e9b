"""What a release offers, as JSON: the values of each row and list entry, by its name.

A row is named like `routing.rule "old"`, an entry like `places: München`.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.apps import apps

from acquisition.concordances.drafts import Draft
from acquisition.concordances.models import Concordance
from acquisition.starter._places import Geography
from acquisition.starter.entries import starter_entries
from acquisition.starter.export import MODELS, fields_of
from acquisition.starter.rows import Row

Values = dict[str, Any]
Offer = dict[str, Values]

_ROW = re.compile(r'(\w+\.\w+) ".*"(?: #(\d+))?', re.DOTALL)
BLANK_ENTRY: Values = {"targets": [], "ignore": False, "gnd_id": ""}


def offer_of(rows: list[Row], folder: Path, geography: Geography) -> Offer:
    """A later file may add fields to a row and entries to a list."""
    offer: Offer = {}
    for row in rows:
        offer[str(row)] = offer.get(str(row), {}) | row.values
    for row in rows:
        if row.entries:
            values = offer[str(row)]
            listed = Concordance(kind=values.get("kind", Concordance.Kind.TEXT))
            for draft in starter_entries(listed, row.entries, folder, geography).values():
                offer.setdefault(f"{values['key']}: {draft.value}", _stated(draft))
    return offer


def differences(before: Offer, after: Offer, *, rows: bool) -> Iterator[str]:
    """The names of the rows, or else of the entries, that are new, changed or gone."""
    for name in after | before:
        if before.get(name) != after.get(name) and is_row(name) == rows:
            yield name


def rows_in(offer: Offer) -> list[Row]:
    """In the order in which they can be stored."""
    rows = [row_named(name, values) for name, values in offer.items() if is_row(name)]
    return sorted(rows, key=lambda row: MODELS.index(row.model._meta.label_lower))


def is_row(name: str) -> bool:
    return bool(_ROW.fullmatch(name))


def row_named(name: str, values: Values) -> Row:
    """The database does not keep the order of keys, and a row's first field identifies it."""
    parts = _ROW.fullmatch(name)
    assert parts
    model = apps.get_model(parts[1])
    ordered = {each.name: values[each.name] for each in fields_of(model) if each.name in values}
    return Row(model, ordered, None, int(parts[2] or 1) - 1)


def _stated(draft: Draft) -> Values:
    return {name: value for name in BLANK_ENTRY if (value := getattr(draft, name))}
