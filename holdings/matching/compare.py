"""The verdict on two descriptions: shared numbers, a score over the fields, and vetoes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from holdings.matching import fields
from holdings.matching.description import ONLINE, PRINT, SCHEMES, Description, of_scheme
from holdings.matching.points import AGREEMENTS, POINTS, score_of

SAME, POSSIBLE, DIFFERENT = "same", "possible", "different"
OTHER_FORM, OTHER_EDITION, OTHER_VOLUME = "other_form", "other_edition", "other_volume"
Verdict = tuple[str, str]  # And the relation.


class Limits(NamedTuple):
    same: int = 80
    possible: int = 40


class Evidence(NamedTuple):
    field: str
    left: str
    right: str
    agreement: str  # same, similar, different or missing


@dataclass(frozen=True)
class Comparison:
    verdict: str
    score: int  # From 0 to 100, over the descriptive fields.
    relation: str  # How the two are related if they are not the same; often empty.
    evidence: list[Evidence]


def compare(left: Description, right: Description, limits: Limits = Limits()) -> Comparison:  # noqa: B008
    grades = {name: getattr(fields, name)(left, right) for name in POINTS}
    score = score_of(grades)
    if set(left.numbers) & set(right.numbers):
        verdict, relation = _judge_by_number(left, right, grades)
    else:
        verdict, relation = _judge_by_fields(left, right, grades, score, limits)
    return Comparison(verdict, score, relation, list(_evidence(left, right, grades)))


def _judge_by_number(left: Description, right: Description, grades: dict[str, str]) -> Verdict:
    """Publishers give one ISBN to all volumes of a set, keep it for new editions and reuse it."""
    if grades["volume"] == "different" and (left.part_number or left.part_name):
        return DIFFERENT, OTHER_VOLUME
    if left.form and right.form and (left.form == ONLINE) != (right.form == ONLINE):
        return POSSIBLE, OTHER_FORM
    if grades["edition"] == "different":
        return POSSIBLE, OTHER_EDITION
    is_renewed = grades["year"] == "different" and (
        grades["edition"] in ("one_later", "unsure") or grades["extent"] == "different"
    )
    is_reused = grades["title"] == "different" and grades["creator"] not in ("same", "named")
    is_unsure_volume = grades["volume"] in ("different", "other_number") or (
        grades["volume"] == "one_part" and _differ_in_numbers(left, right, wholly=False)
    )
    is_doubtful = is_reused or is_unsure_volume or (is_renewed and not left.serial)
    return POSSIBLE if is_doubtful else SAME, ""


def _judge_by_fields(
    left: Description, right: Description, grades: dict[str, str], score: int, limits: Limits
) -> Verdict:
    is_linked = bool(set(left.linked) & set(right.numbers) or set(right.linked) & set(left.numbers))
    if is_linked:
        has_same_form = left.form and left.form == right.form
        return POSSIBLE, "" if has_same_form else OTHER_FORM
    if left.content != right.content or not grades["title"]:
        return DIFFERENT, ""
    if relation := _kinship(grades):
        return DIFFERENT, relation
    if score < limits.possible:
        return DIFFERENT, ""
    if (left.form == ONLINE) != (right.form == ONLINE):
        return POSSIBLE, OTHER_FORM
    return SAME if score >= limits.same and not _has_doubt(left, right, grades) else POSSIBLE, ""


def _kinship(grades: dict[str, str]) -> str:
    """Whether the two are surely other volumes or editions of one work."""
    if grades["title"] == "different" or grades["creator"] == "different":
        return ""
    if grades["volume"] == "different" and grades["extent"] != "same":
        return OTHER_VOLUME
    return OTHER_EDITION if grades["edition"] == "different" else ""


def _has_doubt(left: Description, right: Description, grades: dict[str, str]) -> bool:
    """What no score makes up for."""
    languages = set(left.languages), set(right.languages)
    return (
        grades["volume"] in ("different", "other_number", "one_part")
        or grades["edition"] in ("different", "one_later", "unsure")
        or grades["title"] in ("different", "similar")
        or grades["year"] in ("next", "different")
        or grades["creator"] == "different"
        or (left.form or PRINT) != (right.form or PRINT)
        or left.serial != right.serial
        or (all(languages) and languages[0].isdisjoint(languages[1]))
        or _differ_in_numbers(left, right, wholly=True)
    )


def _differ_in_numbers(left: Description, right: Description, *, wholly: bool) -> bool:
    for scheme in ("isbn", "issn", "doi"):
        ours, theirs = set(of_scheme(scheme, left.numbers)), set(of_scheme(scheme, right.numbers))
        if ours and theirs and (ours.isdisjoint(theirs) if wholly else ours != theirs):
            return True
    return False


def _evidence(left: Description, right: Description, grades: dict[str, str]) -> Iterator[Evidence]:
    for scheme in SCHEMES:
        if row := _number_evidence(scheme, left, right):
            yield row
    ours, theirs = _shown(left), _shown(right)
    for name, grade in grades.items():
        if ours[name] or theirs[name]:
            yield Evidence(name, ours[name], theirs[name], AGREEMENTS.get(grade, "similar"))
    if left.form and right.form:
        yield Evidence(
            "form", left.form, right.form, SAME if left.form == right.form else DIFFERENT
        )


def _number_evidence(scheme: str, left: Description, right: Description) -> Evidence | None:
    ours, theirs = of_scheme(scheme, left.numbers), of_scheme(scheme, right.numbers)
    links = set(of_scheme(scheme, left.linked)) & set(theirs)
    links |= set(of_scheme(scheme, right.linked)) & set(ours)
    if set(ours) & set(theirs):
        agreement = SAME
    elif links:
        agreement = "similar"
    elif ours and theirs:
        agreement = DIFFERENT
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
