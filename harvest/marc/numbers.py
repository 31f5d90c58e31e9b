"""ISBN, ISSN, ISMN, DOI and URN."""

import re
from functools import lru_cache

from stdnum import isbn, ismn, issn

from harvest import limits
from harvest.marc.record import Field, Record

_ISBN = re.compile(r"\d[\d\- ]{7,15}[\dXx]", re.ASCII)
_ISSN = re.compile(r"\b\d{4}[- ]?\d{3}[\dXx]\b", re.ASCII)
_ISMN = re.compile(r"\b(?:M|979[- ]?0)(?:[- ]?\d){9}\b", re.ASCII)
_DASH = re.compile("[\u00ad\u2010-\u2015\u2212\ufe58\ufe63\uff0d]")


@lru_cache(maxsize=16)  # The mapping asks for a record's numbers more than once.
def isbn13(text: str) -> str | None:
    """The valid ISBN that the text starts with or contains, as 13 digits."""
    found = _ISBN.search(_with_plain_dashes(text))
    if not found:
        return None
    for candidate in (found[0], found[0].split()[0]):
        digits = candidate.replace("-", "").replace(" ", "")
        if _is_isbn13(digits):
            return digits
        if len(digits) == 10 and isbn.is_valid(digits):
            return str(isbn.compact(digits, convert=True))
    return None


def _is_isbn13(digits: str) -> bool:
    """The common case, for which stdnum's general checks would take a tenth of an import."""
    if len(digits) != 13 or not digits.isdecimal() or digits[:3] not in ("978", "979"):
        return False
    codes = digits.encode()  # Each is its digit plus 48, which adds 1,200 to the sum.
    return (sum(codes[::2]) + 3 * sum(codes[1::2])) % 10 == 0


def isbns(texts: list[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(isbn13, texts))))


def issns(texts: list[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(issn_of, texts))))


@lru_cache(maxsize=1000)  # Every article of a journal brings it again.
def issn_of(text: str) -> str | None:
    found = _ISSN.search(_with_plain_dashes(text))
    return str(issn.format(found[0])) if found and issn.is_valid(found[0]) else None


def ismns(texts: list[str]) -> list[str]:
    """The valid ones, as 13 digits."""
    likely = "\n".join([text for text in texts if "M" in text or "979" in text])
    found = _ISMN.findall(_with_plain_dashes(likely))
    valid = [ismn.compact(ismn.to_ismn13(each)) for each in found if ismn.is_valid(each)]
    return list(dict.fromkeys(valid))


def of_scheme(fields: list[Field], scheme: str) -> list[str]:
    found = [field.first("a") for field in fields if field.first("2").lower() == scheme]
    return list(dict.fromkeys(filter(None, found)))


def _with_plain_dashes(text: str) -> str:
    return text if text.isascii() else _DASH.sub("-", text).replace("\xa0", " ")


def related_ids(record: Record) -> list[str]:
    found = prefixed_ids(record.values("776", "w"), "(DE-101)")
    return [each for each in found if len(each) <= limits.ID_LENGTH]


def first_id(values: list[str], prefix: str) -> str:
    for value in values:
        if value.startswith(prefix):
            return value.removeprefix(prefix).strip()
    return ""


def prefixed_ids(values: list[str], prefix: str) -> list[str]:
    """The ids among values such as `(DE-588)10119429-8`."""
    return [value.removeprefix(prefix).strip() for value in values if value.startswith(prefix)]
