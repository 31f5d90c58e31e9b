"""What keeps two descriptions from being the same, whatever their numbers or their score say."""

from holdings.matching import contents, fields, wholes
from holdings.matching.description import OTHER, PRINT, Description, of_scheme
from holdings.matching.grades import OTHER_CREATOR, OTHER_NUMBER, OTHER_WORDS, SAME_EXTENT, Grades
from holdings.matching.reuse import is_number_reused

_OTHER_EDITION = ("one_later", "unsure")
_EDITIONS_STATED_SINCE = 1970


def despite_number(left: Description, right: Description, grades: Grades) -> bool:
    """Publishers give one ISBN to all parts of a set, keep it for new editions and reuse it."""
    is_renewed = grades["year"] in ("next", "different") and grades["edition"] in _OTHER_EDITION
    looks_otherwise = grades["title"] in OTHER_WORDS or grades["extent"] == "different"
    return (
        (is_renewed and not left.serial)
        or is_number_reused(left, right, grades)
        or grades["volume"] in OTHER_NUMBER
        or _may_be_a_part(left, right, grades)
        or (looks_otherwise and each_has_its_own_number(left, right))
        or contents.are_other_kinds(left, right)
        or {left.form, right.form} == {PRINT, OTHER}
    )


def despite_score(left: Description, right: Description, grades: Grades) -> bool:
    return (
        contents.is_title_doubtful(left, right, grades)
        or grades["volume"] in ("different", "one_part", *OTHER_NUMBER)
        or _is_edition_doubtful(left, grades)
        or _is_year_doubtful(left, right, grades)
        or grades["creator"] in OTHER_CREATOR
        or grades["extent"] == "different"
        or (
            grades["publisher"] == "different"
            and of_scheme("isbn", left.numbers + right.numbers) != []
        )
        or wholes.may_be_whole_and_volume(left, right)
        or (left.form or PRINT) != (right.form or PRINT)
        or left.serial != right.serial
        or contents.have_other_languages(left, right, grades)
        or have_other_numbers(left, right)
    )


def despite_other_form(left: Description, right: Description, grades: Grades) -> bool:
    """Whether a printed and an online record may be more than two forms of one publication."""
    return (
        contents.are_other_kinds(left, right)
        or wholes.are_whole_and_volume(left, right)
        or grades["volume"] in OTHER_NUMBER
        or (grades["volume"] == "one_part" and grades["extent"] == "different")
    )


def have_other_numbers(left: Description, right: Description) -> bool:
    return any(ours.isdisjoint(theirs) for ours, theirs in _numbers_on_both_sides(left, right))


def each_has_its_own_number(left: Description, right: Description) -> bool:
    pairs = _numbers_on_both_sides(left, right)
    return any(ours - theirs and theirs - ours for ours, theirs in pairs)


def _may_be_a_part(left: Description, right: Description, grades: Grades) -> bool:
    names_a_part = grades["volume"] == "one_part"
    # One record is announced for all the volumes that are sold together.
    is_unvouched = (left.announced or right.announced) and not grades["extent"]
    if names_a_part and (grades["extent"] == "different" or is_unvouched):
        return True
    has_more_numbers = any(ours != theirs for ours, theirs in _numbers_on_both_sides(left, right))
    is_one_a_set = fields.is_set(left) != fields.is_set(right)
    return (
        wholes.may_be_whole_and_volume(left, right)
        or names_a_part + has_more_numbers + is_one_a_set >= 2
    )


def _is_edition_doubtful(left: Description, grades: Grades) -> bool:
    """A modern record without a statement means the first edition. Old ones often left it out."""
    if grades["edition"] == "one_later":
        is_old = grades["year"] == "same" and left.years[0] < _EDITIONS_STATED_SINCE
        return not (is_old and grades["extent"] in SAME_EXTENT)
    return grades["edition"] in ("different", "unsure")


def _is_year_doubtful(left: Description, right: Description, grades: Grades) -> bool:
    if grades["year"] == "next":
        is_inferred = left.year_is_inferred or right.year_is_inferred
        # A set is dated by one volume or by the next.
        is_one_set = grades["extent"] == "same_volumes" and fields.is_set(left)
        return not (is_one_set or (is_inferred and contents.have_same_pages(left, grades)))
    return grades["year"] == "different"


def _numbers_on_both_sides(
    left: Description, right: Description
) -> list[tuple[set[str], set[str]]]:
    """Without URNs and DNB numbers: one publication can have several of each."""
    pairs = (
        (set(of_scheme(scheme, left.numbers)), set(of_scheme(scheme, right.numbers)))
        for scheme in ("isbn", "issn", "doi")
    )
    return [pair for pair in pairs if all(pair)]
