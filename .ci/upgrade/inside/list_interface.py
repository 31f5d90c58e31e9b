"""Lists what this version offers to programs, and what its commands and jobs require of them."""

import csv
import importlib
import inspect
import io
import json
import os
import pkgutil
import re
import runpy
from collections import UserDict
from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from unittest.mock import patch

import yaml
from django.conf import settings
from django.core.management import call_command, get_commands, load_command_class
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from acquisition.dispatch.exports import FORMATS, export
from acquisition.query.indexes import BY_NAME
from acquisition.starter.export import export_configuration
from harvest.models import Source, Title
from jobs.registry import JOBS
from sichtung.demo.oai import OaiStandIn
from sichtung.demo.titles import made_up_week

PACKAGES = ("sichtung", "acquisition", "holdings", "harvest", "jobs")


def main() -> dict[str, Any]:
    _import_everything()
    requires: dict[str, list[str]] = {}
    offers = [
        *_commands(requires),
        *_jobs(requires),
        *_routes(get_resolver().url_patterns),
        *(f"query index {name}" for name in BY_NAME),
        *_exports(),
        *(f"variable {name}" for name in _variables()),
    ]
    return {"offers": sorted(set(offers)), "requires": requires}


def _import_everything() -> None:
    """Nothing else imports a forward, so a broken one would go unnoticed."""
    for package in map(importlib.import_module, PACKAGES):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith("__main__"):
                importlib.import_module(module.name)


def _commands(requires: dict[str, list[str]]) -> Iterator[str]:
    for name, app in get_commands().items():
        if not app.startswith(PACKAGES):
            continue
        yield (command := f"command {name}")
        requires[command] = []
        actions = load_command_class(app, name).create_parser("sichtung", name)._actions
        positional = [action for action in actions if not action.option_strings]
        for action in actions:
            labels = [f"option {flag}" for flag in action.option_strings]
            labels = labels or [f"argument {positional.index(action) + 1}"]
            if action.required and action.nargs != "*":
                requires[command] += labels
            for label in labels:
                yield f"{label} of {command}"
                yield from (f"choice {c} for {label} of {command}" for c in action.choices or ())


def _jobs(requires: dict[str, list[str]]) -> Iterator[str]:
    for kind, declared in JOBS.items():
        yield (job := f"job {kind}")
        _run, *parameters = inspect.signature(declared.function).parameters.values()
        named = [each for each in parameters if each.kind != each.VAR_KEYWORD]
        requires[job] = [f"parameter {each.name}" for each in named if each.default is each.empty]
        yield from (f"parameter {each.name} of {job}" for each in named)


def _routes(patterns: list[Any], path: str = "/", namespace: str = "") -> Iterator[str]:
    for each in patterns:
        whole = path + str(each.pattern)
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from _routes(each.url_patterns, whole, inner)
        elif apps := re.search(r"<app_label>([\w|]+)", whole):  # The admin's, one for all apps.
            yield from (f"route {whole.replace(apps[1], app)}" for app in apps[1].split("|"))
        else:
            yield f"route {whole}"
            if each.name:
                yield f"route name {namespace}{each.name} for {whole}"


def _exports() -> Iterator[str]:
    yield from (f"export format {name}" for name in FORMATS)
    yield from _keys("configuration field ", yaml.safe_load(export_configuration()))
    _harvest_a_week()
    titles = Title.objects.order_by("pk")
    for line in b"".join(export(titles, "jsonl")).splitlines():
        yield from _keys("jsonl key ", json.loads(line))
    yield from _columns("titles", b"".join(export(titles, "csv")).decode("utf-8-sig"))
    call_command("export_concordance", "places", stdout=(text := io.StringIO()))
    yield from _columns("lists", text.getvalue())


def _harvest_a_week() -> None:
    first_day = timezone.localdate() - timedelta(7)
    Source.objects.filter(key="O").update(first_day=first_day)
    with OaiStandIn(made_up_week(first_day)) as dnb:
        settings.OAI_URL = dnb.url
        call_command("harvest")


def _keys(prefix: str, value: Any) -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from _keys(prefix, item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield prefix + key
            yield from _keys(f"{prefix}{key}.", item)


def _columns(subject: str, text: str) -> list[str]:
    header = next(csv.reader(io.StringIO(text), delimiter=";"))
    return [f"CSV column “{name}” of {subject}" for name in header]


def _variables() -> set[str]:
    """Those that the settings really read."""
    asked = set()

    class Watched(UserDict[str, str]):
        def __contains__(self, name: object) -> bool:
            asked.add(name)
            return super().__contains__(name)

        def __getitem__(self, name: str) -> str:
            asked.add(name)
            return super().__getitem__(name)

    with patch("os.environ", Watched(os.environ)):
        runpy.run_path(importlib.import_module("sichtung.settings").__file__)
    return asked
