"""The whole configuration as one YAML document, in the form of the starter's files."""

from datetime import date
from typing import Any

import yaml
from django.apps import apps
from django.db import models

from acquisition.concordances.models import Concordance
from acquisition.starter.rows import name_of, naming_field

# In the order in which they can be created. People, titles and histories are not configuration.
MODELS = [
    "harvest.source",
    "holdings.catalogue",
    "holdings.library",
    "acquisition.region",
    "acquisition.workflow",
    "concordances.concordance",
    "concordances.authorityset",
    "routing.rule",
    "routing.hint",
    "lookups.pagelookup",
    "dispatch.orderfield",
    "dispatch.ordersubfield",
    "dispatch.team",
    "review.stockremark",
    "review.collectionfocus",
    "jobs.schedule",
]
HEADING = "# A Sichtung configuration. Load it with: sichtung import_configuration FILE\n"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.Node:
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


_Dumper.add_representer(str, _Dumper.represent_text)


def export_configuration() -> str:
    sections = [HEADING]
    for label in MODELS:
        rows = [row_of(each) for each in apps.get_model(label).objects.order_by("pk")]
        options: dict[str, Any] = {"allow_unicode": True, "sort_keys": False, "width": 1000}
        sections.append(yaml.dump({label: rows}, None, _Dumper, default_flow_style=None, **options))
    return "\n".join(sections)


def fields_of(model: type[models.Model]) -> list[Any]:
    """Those that an admin edits, with the one that identifies a row first."""
    fields = [*model._meta.fields, *model._meta.many_to_many]
    edited = [field for field in fields if field.editable and not field.primary_key]
    return sorted(edited, key=lambda field: field.name != naming_field(model))


def row_of(instance: models.Model) -> dict[str, Any]:
    row = {field.name: _value(instance, field) for field in fields_of(type(instance))}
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


def _entries(concordance: Concordance) -> list[dict[str, Any]]:
    """A line for each. In the order of their age, as the oldest entry speaks for a GND id."""
    rows = concordance.entries.order_by("pk").values("value", "targets", "ignore", "gnd_id", "origin")
    return [
        _Line({name: value for name, value in row.items() if value and (name, value) != _LOCAL})
        for row in rows
    ]


class _Line(dict[str, Any]):
    pass


_LOCAL = ("origin", "local")
_Dumper.add_representer(
    _Line, lambda dumper, line: dumper.represent_mapping("tag:yaml.org,2002:map", line, True)
)
