"""A comparison field by field, for people to read."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings.matching.description import SCHEMES, Description, of_scheme

# By the grades of `holdings.matching.fields`. All others are "similar".
_AGREEMENTS = {
    "": "missing",
    "one_named": "missing",
    "same": "same",
    "same_volumes": "same",
    "different": "different",
    "unlike_body": "different",
    "other_body": "different",
    "other_title_number": "different",
    "other_series_number": "different",
}


class Evidence(NamedTuple):
    field: str
    left: str
    right: str
    agreement: str  # same, similar, different or missing


def evidence(left: Description, right: Description, grades: dict[str, str]) -> Iterator[Evidence]:
    for scheme in SCHEMES:
        if row := _of_numbers(scheme, left, right):
            yield row
    ours, theirs = _shown(left), _shown(right)
    for name, grade in grades.items():
        if ours[name] or theirs[name]:
            yield Evidence(name, ours[name], theirs[name], _AGREEMENTS.get(grade, "similar"))
    if left.form and right.form:
        agreement = "same" if left.form == right.form else "different"
        yield Evidence("form", left.form, right.form, agreement)


def _of_numbers(scheme: str, left: Description, right: Description) -> Evidence | None:
    ours, theirs = of_scheme(scheme, left.numbers), of_scheme(scheme, right.numbers)
    links = set(of_scheme(scheme, left.linked)) & set(theirs)
    links |= set(of_scheme(scheme, right.linked)) & set(ours)
    if set(ours) & set(theirs):
        agreement = "same"
    elif links:
        agreement = "similar"
    elif ours and theirs:
        agreement = "different"
    elif scheme == "isbn" and (ours or theirs):
        agreement = "missing"
    else:
        return None
    return Evidence(scheme, ", ".join(ours), ", ".join(theirs), agreement)


def _shown(each: Description) -> dict[str, str]:
    volumes = [each.part_number, *(" ; ".join(series) for series in each.series[:1])]
    return {
        "title": each.full_title,
        "creator": "; ".join((each.people or each.bodies)[:3]),
        "year": ", ".join(map(str, each.years)),
        "publisher": "; ".join(each.publishers),
        "place": "; ".join(each.places),
        "edition": each.edition,
        "volume": ", ".join(filter(None, volumes)),
        "extent": each.extent,
    }
