"""ISBN, ISSN, DOI and URN."""

import re

from stdnum import isbn, issn

from harvest import limits
from harvest.marc.record import Record

_ISBN = re.compile(r"\d[\d\- ]{7,15}[\dXx]")


def isbn13(text: str) -> str | None:
    """The valid ISBN that the text starts with or contains, as 13 digits."""
    found = _ISBN.search(text)
    if not found:
        return None
    for candidate in (found[0], found[0].split()[0]):
        if isbn.is_valid(candidate):
            return str(isbn.compact(candidate, convert=True))
    return None


def isbns(texts: list[str]) -> list[str]:
    return list(dict.fromkeys(number for text in texts if (number := isbn13(text))))


def issns(texts: list[str]) -> list[str]:
    return list(dict.fromkeys(issn.format(text) for text in texts if issn.is_valid(text)))


def standard_numbers(record: Record, scheme: str) -> list[str]:
    fields = (field for field in record.get("024") if field.first("2").lower() == scheme)
    return list(dict.fromkeys(value for field in fields for value in field.values("a")))


def related_ids(record: Record) -> list[str]:
    found = prefixed_ids(record.values("776", "w"), "(DE-101)")
    return [each for each in found if len(each) <= limits.ID_LENGTH]


def prefixed_ids(values: list[str], prefix: str) -> list[str]:
    """The ids among values such as `(DE-588)10119429-8`."""
    return [value.removeprefix(prefix).strip() for value in values if value.startswith(prefix)]
