"""Tells a reused number from a book that has changed since its announcement."""

from holdings.matching.contents import have_other_languages
from holdings.matching.description import Description
from holdings.matching.grades import OTHER_CREATOR, OTHER_WORDS, SAME_EXTENT, Grades


def is_number_reused(left: Description, right: Description, grades: Grades) -> bool:
    """Another title shows it, and so do two lesser contradictions."""
    is_forecast = _announces(left, right) or _announces(right, left)
    if grades["title"] == "different":
        return not (is_forecast and _is_renamed(left, right, grades))
    contradictions = (
        grades["title"] in OTHER_WORDS,
        grades["creator"] in OTHER_CREATOR,
        have_other_languages(left, right, grades),
        grades["year"] == "different" and not (is_forecast or left.serial or right.serial),
        grades["extent"] == "different" and not is_forecast,
    )
    return sum(contradictions) >= 2


def _announces(early: Description, late: Description) -> bool:
    """Books come later and longer than announced. One that is years older was not meant."""
    is_older = bool(early.years and late.years) and late.years[0] < early.years[0] - 1
    return early.announced and not is_older


def _is_renamed(left: Description, right: Description, grades: Grades) -> bool:
    """A working title gives way. But the volumes of an announced set have other titles too."""
    is_in_one_piece = grades["extent"] in SAME_EXTENT or not (left.level or right.level)
    return (
        left.announced != right.announced
        and bool(left.people and right.people)
        and grades["creator"] == grades["publisher"] == "same"
        and grades["year"] != "different"
        and is_in_one_piece
    )
