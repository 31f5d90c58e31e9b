"""`gettext` for code that must not import Django. Inside Sichtung it is Django's."""

from collections.abc import Callable
from contextvars import ContextVar

translate: Callable[[str], str] = str
# Unlike Django's active language, this follows a copied context into a job's threads.
run_language: ContextVar[str] = ContextVar("run_language", default="")


def gettext(message: str) -> str:
    return translate(message)
