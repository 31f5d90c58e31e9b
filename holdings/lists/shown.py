"""An entry of a local list as a page shows it."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from holdings.lists import access
from holdings.matching.description import Description


def shown(description: Description, url: str, terms: Mapping[str, str]) -> dict[str, Any]:
    limit = access.limit_on(terms, description, timezone.localdate())
    return {
        "about": description,
        "url": url,
        "numbers": _in_words(description.numbers),
        "linked": _in_words(description.linked),
        "limit": limit if access.gives_text(terms) else _("abstracts only"),
    }


def _in_words(numbers: list[str]) -> list[str]:
    parts = (number.partition(":") for number in numbers)
    return [f"{scheme.upper()} {number}" for scheme, _colon, number in parts]
