"""`gettext` for code that must not import Django. Inside Sichtung it is Django's."""

from collections.abc import Callable

translate: Callable[[str], str] = str


def gettext(message: str) -> str:
    return translate(message)
