"""The whole configuration as one YAML document, in the form of the starter's files."""

from datetime import date
from typing import Any

import yaml
from django.apps import apps
from django.db import models

from acquisition.concordances.changes import state_of
from acquisition.concordances.models import Concordance, Entry
from acquisition.starter.rows import name_of, naming_field

# In the order in which they can be created. People, titles and histories are not configuration.
MODELS = [
    "harvest.source",
    "holdings.catalogue",
    "holdings.library",
    "acquisition.region",
    "acquisition.homearea",
    "acquisition.workflow",
    "concordances.concordance",
    "concordances.authorityset",
    "acquisition.criterion",
    "routing.rule",
    "routing.hint",
    "lookups.pagelookup",
    "dispatch.orderfield",
    "dispatch.ordersubfield",
    "dispatch.team",
    "dispatch.letterterms",
    "review.stockremark",
    "review.collectionfocus",
    "funds.fund",
    "acquisition.retention",
    "jobs.schedule",
]
LEFT_OUT = ("id", "first_day")  # Where harvesting began belongs to one installation.
HEADING = "# A Sichtung configuration. Load it with: sichtung import_configuration FILE\n"


class _Line(dict[str, Any]):
    """A mapping that is written on one line."""


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.Node:
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)

    def represent_line(self, line: _Line) -> yaml.Node:
        return self.represent_mapping("tag:yaml.org,2002:map", line, flow_style=True)

    def represent_items(self, items: list[Any]) -> yaml.Node:
        is_short = not any(isinstance(item, dict) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_short)


_Dumper.add_representer(str, _Dumper.represent_text)
_Dumper.add_representer(list, _Dumper.represent_items)
_Dumper.add_representer(_Line, _Dumper.represent_line)


def export_configuration() -> str:
    sections = [HEADING]
    for label in MODELS:
        model = apps.get_model(label)
        stored = model.objects.all() if naming_field(model) else model.objects.order_by("pk")
        rows = list(map(_row, stored))
        options: dict[str, Any] = {"allow_unicode": True, "sort_keys": False, "width": 1000}
        sections.append(yaml.dump({label: rows}, None, _Dumper, **options))
    return "\n".join(sections)


def fields_of(model: type[models.Model]) -> list[Any]:
    """Those that an admin edits, with the one that identifies a row first."""
    fields = [*model._meta.fields, *model._meta.many_to_many]
    edited = [field for field in fields if field.editable and field.name not in LEFT_OUT]
    return sorted(edited, key=lambda field: field.name != naming_field(model))


def values_of(instance: models.Model) -> dict[str, Any]:
    return {field.name: _value(instance, field) for field in fields_of(type(instance))}


def _row(instance: models.Model) -> dict[str, Any]:
    row = values_of(instance)
    return row | {"entries": _entries(instance)} if isinstance(instance, Concordance) else row


def _value(instance: models.Model, field: Any) -> Any:
    value = getattr(instance, field.name)
    if field.many_to_many:
        return sorted(str(name_of(each)) for each in value.all())
    if field.is_relation:
        return value and name_of(value)
    if isinstance(value, str):
        return value.replace("\r\n", "\n")  # Browsers send CRLF, which YAML would have to escape.
    return value if isinstance(value, int | float | date | list | dict | None) else str(value)


def _entries(concordance: Concordance) -> list[_Line]:
    """By value. The names of a body stay in their order, as the oldest speaks for its id."""
    entries = sorted(concordance.entries.all(), key=lambda e: (e.gnd_id, e.gnd_id and e.pk, e.key))
    blank = state_of(Entry())
    return [
        _Line({name: value for name, value in state_of(entry).items() if value != blank[name]})
        for entry in entries
    ]
