"""Rows of a configuration file, and how they are stored.

A file maps model labels to lists of rows. The first field of a row identifies it, and relations
name their target by its first unique field. A concordance's row also carries its `entries`.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml
from django.apps import apps
from django.db import models
from django.utils.translation import gettext as _

from jobs.errors import Problem


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Takes 004, 5:15 and "no" as the text they are, where YAML 1.1 sees numbers and flags."""

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def construct_document(self, node: yaml.Node) -> Any:
        _refuse_repeated_keys(node, set())
        return super().construct_document(node)


def _refuse_repeated_keys(node: yaml.Node, seen: set[yaml.Node]) -> None:
    """PyYAML would keep the last of two sections, fields or entries with one name."""
    if isinstance(node, yaml.ScalarNode) or node in seen:
        return
    seen.add(node)
    lines: dict[str, int] = {}
    for child in node.value:
        key, value = child if isinstance(child, tuple) else (None, child)
        if isinstance(key, yaml.ScalarNode) and key.value != "<<":
            line = key.start_mark.line + 1
            if key.value in lines:
                message = _("Line %(line)s repeats “%(name)s” of line %(first)s; join the two.")
                raise Problem(
                    message % {"line": line, "name": key.value, "first": lines[key.value]}
                )
            lines[key.value] = line
        _refuse_repeated_keys(value, seen)


for _tag, _pattern in {
    "null": "~|null|",
    "bool": "true|false|True|False",
    "int": "0|[1-9][0-9]*",
    "merge": "<<",
}.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"(?:{_pattern})$"), None)


class MissingTarget(Problem):
    pass


@dataclass
class Row:
    model: Any
    values: dict[str, Any]
    entries: Any
    # Rows of a model without a unique field can share their first field, as schedules do.
    repeat: int

    def __str__(self) -> str:
        name = f'{self.model._meta.label_lower} "{next(iter(self.values.values()))}"'
        return f"{name} #{self.repeat + 1}" if self.repeat else name

    def stored(self) -> Any:
        name, value = next(iter(self.values.items()))
        field = self.model._meta.get_field(name)
        if field.is_relation:
            name += "__" + str(naming_field(field.related_model))
        return self.model.objects.filter(**{name: value}).order_by("pk")[self.repeat :].first()

    def fill(self, instance: Any) -> None:
        """Sets all that can be set while some of the other rows are not stored yet."""
        for name, value in self.values.items():
            field = self.model._meta.get_field(name)
            if not field.is_relation:
                setattr(instance, name, field.to_python(_or_blank(field, value)))
            elif not field.many_to_many:
                try:
                    setattr(instance, name, self._find(field, value))
                except MissingTarget:
                    if not field.null:
                        raise

    def link(self, instance: Any) -> None:
        """Sets the remaining relations, once all rows are stored."""
        for name, value in self.values.items():
            field = self.model._meta.get_field(name)
            if field.many_to_many:
                getattr(instance, name).set([self._find(field, key) for key in value or []])
            elif field.is_relation and value is not None:
                target = getattr(instance, name)
                if target is None or name_of(target) != value:
                    setattr(instance, name, self._find(field, value))
                    instance.save(update_fields=[name])

    def _find(self, field: Any, key: object) -> Any:
        model = field.related_model
        found = model.objects.filter(**{str(naming_field(model)): key}).first()
        if found is None and (key is not None or not field.null):
            message = _('%(row)s: there is no %(kind)s "%(key)s".')
            raise MissingTarget(message % {"row": self, "kind": field.name, "key": key})
        return found


def _or_blank(field: Any, value: Any) -> Any:
    return field.get_default() if value is None and not field.null else value


def parse(text: str) -> Any:
    return yaml.load(text, _Loader)


def rows_of(document: dict[str, list[dict[str, Any]]]) -> Iterator[Row]:
    for label, rows in document.items():
        seen: Counter[str] = Counter()
        for row in rows or []:
            values = {name: value for name, value in row.items() if name != "entries"}
            identity = str(next(iter(values.values())))
            yield Row(apps.get_model(label), values, row.get("entries"), seen[identity])
            seen[identity] += 1


def naming_field(model: type[models.Model]) -> str | None:
    return next((f.name for f in model._meta.fields if f.unique and not f.primary_key), None)


def name_of(instance: models.Model) -> object:
    return getattr(instance, str(naming_field(type(instance))))
