"""The verdict on two descriptions: by a shared number, or else by a score over the fields."""

from dataclasses import dataclass
from typing import NamedTuple

from holdings.matching import contents, doubts, fields
from holdings.matching.description import ONLINE, Description
from holdings.matching.evidence import Evidence, evidence
from holdings.matching.grades import OTHER_CREATOR, OTHER_NUMBER, SAME_EXTENT, Grades
from holdings.matching.points import score_of
from holdings.matching.reuse import is_number_reused

SAME, POSSIBLE, DIFFERENT = "same", "possible", "different"
OTHER_FORM, OTHER_EDITION, OTHER_VOLUME = "other_form", "other_edition", "other_volume"
Verdict = tuple[str, str]  # And the relation.


class Limits(NamedTuple):
    same: int = 70
    possible: int = 30


DEFAULT_LIMITS = Limits()


@dataclass(frozen=True)
class Comparison:
    verdict: str
    score: int  # From 0 to 100, over the descriptive fields.
    relation: str  # How the two are related if they are not the same; often empty.
    evidence: list[Evidence]
    by_number: bool  # A number decided, and the score did not count.


def compare(left: Description, right: Description, limits: Limits = DEFAULT_LIMITS) -> Comparison:
    grades = fields.grade_all(left, right)
    score = score_of(grades, _is_named_serial(left, right, grades))
    shares_number = bool(set(left.numbers) & set(right.numbers))
    is_linked = bool(set(left.linked) & set(right.numbers) or set(right.linked) & set(left.numbers))
    if shares_number:
        verdict, relation = _by_number(left, right, grades)
    elif is_linked:
        verdict, relation = _by_link(left, right, grades)
    else:
        verdict, relation = _by_fields(left, right, grades, score, limits)
    rows = list(evidence(left, right, grades))
    return Comparison(verdict, score, relation, rows, shares_number or is_linked)


def _is_named_serial(left: Description, right: Description, grades: Grades) -> bool:
    """A serial goes by its title. One like "Jahresbericht" needs its body too."""
    if not (left.serial and right.serial and grades["title"] == "same"):
        return False
    if grades["publisher"] == "different":
        return False
    is_distinctive = not (fields.has_generic_title(left) or fields.has_generic_title(right))
    return grades["creator"] in ("same", "named") or (is_distinctive and not grades["creator"])


def _by_number(left: Description, right: Description, grades: Grades) -> Verdict:
    shares_only_a_set = grades["title"] == "different" and doubts.each_has_its_own_number(
        left, right
    )
    if grades["volume"] == "different" or shares_only_a_set:
        return DIFFERENT, OTHER_VOLUME
    if _are_other_forms(left, right):
        is_reused = is_number_reused(left, right, grades)
        is_doubtful = is_reused or doubts.despite_other_form(left, right, grades)
        return POSSIBLE, "" if is_doubtful else OTHER_FORM
    if grades["edition"] == "different":
        return POSSIBLE, OTHER_EDITION
    return POSSIBLE if doubts.despite_number(left, right, grades) else SAME, ""


def _by_link(left: Description, right: Description, grades: Grades) -> Verdict:
    """One names the other in 776. In the same form, they may be a PDF and an EPUB."""
    if grades["volume"] == "different" and not left.serial:
        return DIFFERENT, OTHER_VOLUME  # It names the ISBN of the whole set.
    if not left.form or left.form != right.form:
        is_astray = grades["title"] == grades["creator"] == "different"
        return (DIFFERENT, "") if is_astray else (POSSIBLE, OTHER_FORM)
    if relation := _kinship(left, right, grades):
        return DIFFERENT, relation
    return DIFFERENT if grades["title"] == "different" else POSSIBLE, ""


def _by_fields(
    left: Description, right: Description, grades: Grades, score: int, limits: Limits
) -> Verdict:
    if contents.are_other_kinds(left, right) or not grades["title"]:
        return DIFFERENT, ""
    if relation := _kinship(left, right, grades):
        return DIFFERENT, relation
    if score < limits.possible:
        return DIFFERENT, ""
    if _are_other_forms(left, right):
        is_alike = score >= (limits.same + limits.possible) / 2
        is_one_work = is_alike and not _may_be_other_works(left, right, grades)
        return (POSSIBLE, OTHER_FORM) if is_one_work else (DIFFERENT, "")
    is_sure = score >= limits.same and not doubts.despite_score(left, right, grades)
    return SAME if is_sure else POSSIBLE, ""


def _are_other_forms(left: Description, right: Description) -> bool:
    return bool(left.form and right.form) and (left.form == ONLINE) != (right.form == ONLINE)


def _may_be_other_works(left: Description, right: Description, grades: Grades) -> bool:
    """A printed and an online record that no number connects."""
    return (
        doubts.despite_other_form(left, right, grades)
        or contents.have_other_languages(left, right, grades)
        or grades["creator"] in OTHER_CREATOR
        or (grades["volume"] == "one_part" and grades["extent"] not in SAME_EXTENT)
    )


def _kinship(left: Description, right: Description, grades: Grades) -> str:
    """Whether the two are surely other volumes or editions of one work."""
    if grades["title"] == "different" or grades["creator"] in OTHER_CREATOR:
        return ""
    is_renumbered = grades["volume"] in OTHER_NUMBER and grades["extent"] != "same"
    if grades["volume"] == "different" or is_renumbered:
        return OTHER_VOLUME
    is_reissued = grades["year"] == "different" and doubts.have_other_numbers(left, right)
    return OTHER_EDITION if grades["edition"] == "different" or is_reissued else ""
