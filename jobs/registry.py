"""The kinds of job. Each package declares its own in `tasks.py`.

A job is a function `(run, **params)` with JSON parameters. It may be started again after a crash
at any point, so it must be safe to run twice. It raises `Problem` unless the whole job was done.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import time
from typing import TypeVar

from django_stubs_ext import StrOrPromise

Function = TypeVar("Function", bound=Callable[..., None])


@dataclass(frozen=True)
class Job:
    label: StrOrPromise
    function: Callable[..., None]
    at: time | None
    every_minutes: int | None


JOBS: dict[str, Job] = {}


def job(
    kind: str, label: StrOrPromise, *, at: time | None = None, every_minutes: int | None = None
) -> Callable[[Function], Function]:
    """Registers a job. `at` or `every_minutes` give it a first schedule, which admins can edit."""

    def register(function: Function) -> Function:
        JOBS[kind] = Job(label, function, at, every_minutes)
        return function

    return register


def label_of(kind: str) -> str:
    return str(JOBS[kind].label) if kind in JOBS else kind


def job_choices() -> list[tuple[str, str]]:
    return [(kind, label_of(kind)) for kind in sorted(JOBS)]
