"""Whether two descriptions with like titles have other contents: words, language or material."""

from rapidfuzz.distance import Levenshtein

from holdings.matching import fields, names, volumes
from holdings.matching.description import Description
from holdings.matching.grades import OTHER_WORDS, SAME_EXTENT, Grades
from holdings.matching.words import unmatched, words

_LONG_TITLE_WORDS = 5


def are_other_kinds(left: Description, right: Description) -> bool:
    """A book and its audiobook, or a score and its parts."""
    return left.content != right.content or _exclude(left.materials, right.materials)


def have_other_languages(left: Description, right: Description, grades: Grades) -> bool:
    """008 alone is not believed against a long title, which a translator would have changed."""
    if left.languages and right.languages:
        return _exclude(left.languages, right.languages)
    ours, theirs = (each.languages or each.main_language.split() for each in (left, right))
    titles_agree = grades["title"] not in (*OTHER_WORDS, "different")
    return _exclude(ours, theirs) and not (titles_agree and _are_long(left, right))


def is_title_doubtful(left: Description, right: Description, grades: Grades) -> bool:
    """One word can make another book, so the extent must vouch for a title that deviates."""
    is_vouched = grades["extent"] in SAME_EXTENT
    if grades["title"] == "spelling" and _is_one_authors_title(left, right, grades):
        return False
    if grades["title"] in ("spelling", "contained"):
        return not (is_vouched or _are_long(left, right))
    if grades["title"] in OTHER_WORDS:
        is_one_book = is_vouched and _is_one_authors_title(left, right, grades)
        is_mistyped = is_one_book and _differ_by_slips(left, right)
        return not (_are_long(left, right) and (is_mistyped or have_same_pages(left, grades)))
    return grades["title"] == "different"


def have_same_pages(left: Description, grades: Grades) -> bool:
    return grades["extent"] == "same" and fields.has_telling_extent(left)


def _exclude(ours: list[str], theirs: list[str]) -> bool:
    return bool(ours and theirs) and set(ours).isdisjoint(theirs)


def _are_long(left: Description, right: Description) -> bool:
    return min(len(words(each.full_title)) for each in (left, right)) >= _LONG_TITLE_WORDS


def _is_one_authors_title(left: Description, right: Description, grades: Grades) -> bool:
    """An author hardly has two books in one year whose titles differ only in spelling."""
    is_generic = fields.has_generic_title(left) or fields.has_generic_title(right)
    has_one_author = names.share_a_person(left.people, right.people)
    return has_one_author and grades["year"] == "same" and not is_generic


def _differ_by_slips(left: Description, right: Description) -> bool:
    """Whether one title has no word of its own, but for a wrong letter."""
    ours, theirs = volumes.title_words(left), volumes.title_words(right)
    sides = unmatched(ours, theirs), unmatched(theirs, ours)
    return any(
        these and all(any(_is_slip(word, other) for other in those) for word in these)
        for these, those in (sides, sides[::-1])
    )


def _is_slip(word: str, other: str) -> bool:
    is_word = word.isalpha() and min(len(word), len(other)) > 2
    return is_word and Levenshtein.distance(word, other) == 1
