"""Loads the starter configuration from the YAML files in `data/`.

A file maps model labels to lists of rows. The first field of a row identifies it, and relations
name their target by its first unique field.
"""

from pathlib import Path
from typing import Any

import yaml
from django.apps import apps
from django.db import models, transaction

from acquisition.models import Workflow

DATA = Path(__file__).parent / "data"


@transaction.atomic
def load_starter() -> None:
    if Workflow.objects.exists():
        return
    for path in sorted(DATA.glob("*.yaml")):
        for label, rows in yaml.safe_load(path.read_text("utf-8")).items():
            for row in rows:
                _store(apps.get_model(label), row)


def _store(model: Any, row: dict[str, Any]) -> None:
    plain, many = {}, {}
    for name, value in row.items():
        field = model._meta.get_field(name)
        if field.many_to_many:
            many[name] = [_find(field.related_model, key) for key in value]
        else:
            plain[name] = _find(field.related_model, value) if field.is_relation else value
    identity = next(iter(row))
    instance, _ = model.objects.update_or_create(plain, **{identity: plain[identity]})
    for name, targets in many.items():
        getattr(instance, name).set(targets)


def _find(model: Any, key: str) -> models.Model:
    field = next(f for f in model._meta.fields if f.unique and not f.primary_key)
    found: models.Model = model.objects.get(**{field.name: key})
    return found
