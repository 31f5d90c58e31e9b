"""What keeps two descriptions from being the same, whatever their numbers or their score say."""

from holdings.matching import fields
from holdings.matching.description import OTHER, PRINT, Description, of_scheme
from holdings.matching.words import words

Grades = dict[str, str]
OTHER_NUMBER = ("other_title_number", "other_series_number")
OTHER_CREATOR = ("different", "other_body")
_SAME_EXTENT = ("same", "same_volumes", "close")
_OTHER_WORDS = ("other_subtitle", "similar")
_LONG_TITLE_WORDS = 5
_EDITIONS_STATED_SINCE = 1970


def despite_number(left: Description, right: Description, grades: Grades) -> bool:
    """Publishers give one ISBN to all parts of a set, keep it for new editions and reuse it."""
    is_renewed = grades["year"] in ("next", "different") and (
        grades["edition"] in ("one_later", "unsure")
        or grades["year"] == grades["extent"] == "different"
    )
    has_more_numbers = any(ours != theirs for ours, theirs in _numbers_on_both_sides(left, right))
    is_one_a_set = fields.is_set(left) != fields.is_set(right)
    signs_of_a_part = (grades["volume"] == "one_part") + has_more_numbers + is_one_a_set
    looks_otherwise = grades["title"] in _OTHER_WORDS or grades["extent"] == "different"
    return (
        (is_renewed and not left.serial)
        or grades["title"] == "different"
        or grades["volume"] in OTHER_NUMBER
        or signs_of_a_part >= 2
        or (looks_otherwise and each_has_its_own_number(left, right))
        or left.content != right.content
        or {left.form, right.form} == {PRINT, OTHER}
    )


def despite_score(left: Description, right: Description, grades: Grades) -> bool:
    languages = set(left.languages), set(right.languages)
    return (
        _is_title_doubtful(left, right, grades)
        or grades["volume"] in ("different", "one_part", *OTHER_NUMBER)
        or _is_edition_doubtful(left, grades)
        or _is_year_doubtful(left, right, grades)
        or grades["creator"] in OTHER_CREATOR
        or grades["extent"] == "different"
        or (
            grades["publisher"] == "different"
            and of_scheme("isbn", left.numbers + right.numbers) != []
        )
        or (
            fields.is_set(left) != fields.is_set(right)
            and bool(left.part_number or right.part_number)
        )
        or (left.form or PRINT) != (right.form or PRINT)
        or left.serial != right.serial
        or (all(languages) and languages[0].isdisjoint(languages[1]))
        or have_other_numbers(left, right)
    )


def have_other_numbers(left: Description, right: Description) -> bool:
    return any(ours.isdisjoint(theirs) for ours, theirs in _numbers_on_both_sides(left, right))


def each_has_its_own_number(left: Description, right: Description) -> bool:
    pairs = _numbers_on_both_sides(left, right)
    return any(ours - theirs and theirs - ours for ours, theirs in pairs)


def _is_title_doubtful(left: Description, right: Description, grades: Grades) -> bool:
    """One word can make another book, so the extent must vouch for a title that deviates."""
    if grades["title"] in ("spelling", "contained"):
        return grades["extent"] not in _SAME_EXTENT and not _are_long(left, right)
    if grades["title"] in _OTHER_WORDS:
        return not (_have_same_pages(left, grades) and _are_long(left, right))
    return grades["title"] == "different"


def _is_edition_doubtful(left: Description, grades: Grades) -> bool:
    """A modern record without a statement means the first edition. Old ones often left it out."""
    if grades["edition"] == "one_later":
        is_old = grades["year"] == "same" and left.years[0] < _EDITIONS_STATED_SINCE
        return not (is_old and grades["extent"] in _SAME_EXTENT)
    return grades["edition"] in ("different", "unsure")


def _is_year_doubtful(left: Description, right: Description, grades: Grades) -> bool:
    if grades["year"] == "next":
        is_inferred = left.year_is_inferred or right.year_is_inferred
        return not (is_inferred and _have_same_pages(left, grades))
    return grades["year"] == "different"


def _have_same_pages(left: Description, grades: Grades) -> bool:
    return grades["extent"] == "same" and fields.has_telling_extent(left)


def _are_long(left: Description, right: Description) -> bool:
    return min(len(words(each.full_title)) for each in (left, right)) >= _LONG_TITLE_WORDS


def _numbers_on_both_sides(
    left: Description, right: Description
) -> list[tuple[set[str], set[str]]]:
    """Without URNs and DNB numbers: one publication can have several of each."""
    pairs = (
        (set(of_scheme(scheme, left.numbers)), set(of_scheme(scheme, right.numbers)))
        for scheme in ("isbn", "issn", "doi")
    )
    return [pair for pair in pairs if all(pair)]
