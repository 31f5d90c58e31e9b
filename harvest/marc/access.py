"""How a title can be had: free or paid, file formats, links, and its printed edition."""

import re

from harvest.marc import numbers
from harvest.marc.record import Field, Record

PRINT = re.compile(r"\b(?:druck|gedruckt|print)", re.IGNORECASE)  # Not "Nachdruck" or "Reprint".
ONLINE = re.compile(r"online", re.IGNORECASE)
_FORMAT = re.compile(r"pdf|epub|mobi|html|mp3|mp4|(?<!\+)(?:zip|xml)")
_SPECIFIC_FORM = "(Produktform (spezifisch))"
_LINK_KINDS = {"Verlag": "publisher", "Resolving": "resolver", "Langzeitarchivierung": "archive"}
_ON_DEMAND = re.compile(r"on[ -]demand", re.IGNORECASE)


def access(free: bool, paid: bool) -> str:
    """`unknown` without a mark, and also when the marks contradict each other."""
    if free == paid:
        return "unknown"
    return "free" if free else "paid"


def marks(record: Record, files: list[Field], notes: list[str]) -> tuple[bool, bool]:
    """Whether the record is marked as free, and whether as paid."""
    restrictions = {field.indicators[0] for field in record.get("506")}
    link_notes = " ".join(
        [z for field in files for code, z in field.subfields if code == "z"]
    ).lower()
    free = "0" in restrictions or "kostenfrei" in link_notes
    paid = "1" in restrictions or "lizenzpflichtig" in " ".join(notes).lower() + link_notes
    return free, paid


def file_formats(files: list[Field], terms: list[str]) -> list[str]:
    stated = [q.lower() for field in files for code, q in field.subfields if code == "q" and q]
    formats = [name for value in stated for name in _FORMAT.findall(value) or [value]]
    for keyword in terms:
        if keyword.startswith(_SPECIFIC_FORM):
            formats += _FORMAT.findall(keyword.lower())
    return list(dict.fromkeys(formats))


def links(fields: list[Field]) -> list[dict[str, str]]:
    return [
        {"url": url, "kind": _link_kind(field), "label": field.first("3")}
        for field in fields
        for code, url in field.subfields
        if code == "u" and url
    ]


def print_on_demand(codes: list[str], notes: list[str]) -> bool:
    return "pd" in codes or any(map(_ON_DEMAND.search, notes))


def other_editions(fields: list[Field], form: re.Pattern[str]) -> list[Field]:
    """The 776 fields that name the form, `PRINT` or `ONLINE`."""
    return [field for field in fields if form.search(" ".join(field.values("in")))]


def edition_isbns(editions: list[Field], own: list[str]) -> list[str]:
    if not editions:
        return []
    found = numbers.isbns([value for field in editions for value in field.values("z")])
    return [number for number in found if number not in own]


def file_links(fields: list[Field]) -> list[Field]:
    """The 856 fields of the publication itself, not of a blurb or contents page."""
    return [field for field in fields if field.indicators[1] != "2"]


def _link_kind(field: Field) -> str:
    if field.indicators[1] == "2":
        return "related"
    origin = field.first("x")
    for word, kind in _LINK_KINDS.items():
        if origin.startswith(word):
            return kind
    return "other"
