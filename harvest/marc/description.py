"""The descriptive fields: imprint, series and subjects."""

import re

from harvest.marc import numbers
from harvest.marc.availability import latest_year
from harvest.marc.creators import bodies as bodies
from harvest.marc.extent import pages as pages
from harvest.marc.record import Field, Record
from harvest.marc.text import trim as trim

_YEAR = re.compile(r"(?<!\d)(1[4-9]\d\d|2\d\d\d)(?!\d)")
_NO_PLACE = re.compile(r"(?i)nicht ermittelbar|not identified|^\W*(?:s\. ?l|o\. ?o|n\. ?p)\W*$")
# "teils", "2001-2023", "1989", but not "2024-".
_PAST = re.compile(r"(?i)früher|teils|anfangs|[\d\]]$")
_PAST_IN_DATE = re.compile(r"früher|teils|anfangs")
_PRODUCT_FORM = "(Produktform)"


def agents(fields: list[Field], name_codes: str) -> list[dict[str, str]]:
    """Any headings, as they stand. A title's own come from `creators`."""
    return [
        {
            "name": ". ".join(map(trim, field.values(name_codes))),
            "role": " ".join(field.values("4")),
            "gnd": numbers.first_id(field.values("0"), "(DE-588)"),
        }
        for field in fields
        if field.first("a")
    ]


def imprints(record: Record) -> list[Field]:
    """The statements of publication. For a serial the current one (first indicator 3) leads."""
    fields = [field for field in record.get("264") if field.indicators[1] in "1 "]
    return sorted(fields + record.get("260"), key=lambda field: field.indicators[0] != "3")


def current_imprints(imprint_fields: list[Field]) -> list[Field]:
    """Without the earlier and occasional ones, unless there are no others."""
    ranks = [(f.indicators[0] != "3", _is_past(f), f.indicators[0] == "2") for f in imprint_fields]
    return [field for field, rank in zip(imprint_fields, ranks, strict=True) if rank == min(ranks)]


def _is_past(imprint: Field) -> bool:
    return bool(_PAST.search(imprint.first("3")) or _PAST_IN_DATE.match(imprint.first("c")))


def places(record: Record, imprint_fields: list[Field]) -> list[str]:
    """Without a place of publication: that of distribution, else of production or printing."""
    stated = [trim(value) for field in imprint_fields for value in field.values("a")]
    if not all(map(_NO_PLACE.search, stated)):
        return stated
    for function in "203":
        fields = [field for field in record.get("264") if field.indicators[1] == function]
        named = [trim(value) for field in fields for value in field.values("a")]
        if known := [place for place in named if not _NO_PLACE.search(place)]:
            return known
    return stated


def year(record: Record, imprint_fields: list[Field]) -> int | None:
    latest = latest_year()
    first = imprint_fields[0].first("c") if imprint_fields else ""
    if _YEAR.fullmatch(first) and int(first) <= latest:
        return int(first)
    texts = [value for field in imprint_fields for value in field.values("c")]
    found = (int(y) for text in [*texts, record.control("008")[7:11]] for y in _YEAR.findall(text))
    return next((number for number in found if number <= latest), None)


def series_statements(record: Record) -> list[str]:
    fields = record.get("490") or record.get("830")
    return [" ; ".join(map(trim, field.values("av"))) for field in fields if field.first("a")]


def host(record: Record) -> str:
    for field in record.get("773"):
        if field.first("t"):
            return ", ".join(field.values("t") + field.values("g"))
    return ""


def languages(record: Record) -> list[str]:
    coded = record.control("008")[35:38]
    return record.values("041", "a") or ([coded] if coded.isalpha() else [])


def subjects(record: Record) -> list[str]:
    tags = ("600", "610", "611", "630", "648", "650", "651", "655", "689")
    if not record.has(*tags):
        return []
    return [value for tag in tags for value in record.values(tag, "a")]


def keywords(terms: list[str]) -> list[str]:
    """653 without the book trade's codes, which start with their scheme in brackets."""
    return [value for value in terms if not value.startswith("(")]


def product_form(terms: list[str]) -> str:
    return numbers.first_id(terms, _PRODUCT_FORM)
