"""Grades how two descriptions agree in one field. No grade means that one of them lacks it."""

import re

from rapidfuzz import fuzz

from harvest.marc.text import fold
from holdings.matching import names, volumes
from holdings.matching.description import OTHER, Description
from holdings.matching.parts import SET
from holdings.matching.words import numbers, unmatched, word_set, words

_EDITION_WORDS = word_set(
    """auflage aufl ausgabe ausg edition ed edn erstauflage erstausgabe originalausgabe orig
    original digitale stand publ printing"""
)
_REVISED = re.compile(r"\b(?:neu|new|rev|enl|ueberarb|aktualis|erw|veraend|verb|updated|corr)")
_NO_COUNT = re.compile(
    r"\b[\d.,/ x]{1,12}(?:[KMG]i?B|[cm]m)\b|\b1 \(?(?=online|partit|score)", re.IGNORECASE
)
_RANGE = re.compile(r"(?<!\d)(\d{1,5}) ?[-–] ?(\d{1,5})(?!\d)")
_SET = re.compile(r"^\W*(\d*) ?(?:v\.|v$|vol|pts\b|Bd\b|Bde\b|Band\b|Bände|Teile)")
_GENERIC_TITLE_WORDS = 2
_BOOKLET_PAGES = 70


def grade_all(left: Description, right: Description) -> dict[str, str]:
    return {
        "title": title(left, right),
        "creator": creator(left, right),
        "year": year(left, right),
        "publisher": publisher(left, right),
        "place": names.grade(left.places, right.places),
        "edition": edition(left, right),
        "volume": volumes.volume(left, right),
        "extent": extent(left, right),
    }


def title(left: Description, right: Description) -> str:
    ours, theirs = volumes.title_words(left), volumes.title_words(right)
    if not (ours and theirs):
        return ""
    # Catalogues put the section of a serial before its subtitle or after it.
    is_section = (left.serial and left.part_name) or (right.serial and right.part_name)
    if "".join(ours) == "".join(theirs) or (is_section and sorted(ours) == sorted(theirs)):
        return "same"
    # A publisher puts into the title the number that a cataloguer keeps apart.
    only_ours = unmatched(ours, theirs + numbers(right.part_number))
    only_theirs = unmatched(theirs, ours + numbers(left.part_number))
    if not (only_ours or only_theirs):
        return "spelling"
    main_titles_agree = not (
        unmatched(words(left.title), words(right.full_title))
        or unmatched(words(right.title), words(left.full_title))
    )
    if not (only_ours and only_theirs):
        if main_titles_agree:
            return "shorter"
        return "contained" if fuzz.ratio(ours[0], theirs[0]) > 80 else "similar"
    if main_titles_agree and left.title and right.title:
        return "other_subtitle"
    share = min(len(only_ours) / len(ours), len(only_theirs) / len(theirs))
    return "similar" if share <= 0.25 else "different"


def creator(left: Description, right: Description) -> str:
    if names.share_a_person(left.people, right.people):
        return "same"
    if _is_named(left, right) or _is_named(right, left):
        return "named"
    if left.people and right.people:
        return "different"
    grade = names.grade(left.bodies, right.bodies)
    # Only the body tells one "Gemeindebrief" or "Jahresbericht" from the next.
    if has_generic_title(left) and grade in ("similar", "different"):
        return "other_body"
    return "unlike_body" if grade == "different" else grade


def year(left: Description, right: Description) -> str:
    if not (left.years and right.years):
        return ""
    if left.years[0] == right.years[0]:
        return "same"
    if set(left.years) & set(right.years):
        return "shared"
    return "next" if abs(left.years[0] - right.years[0]) == 1 else "different"


def publisher(left: Description, right: Description) -> str:
    grade = names.grade(left.publishers, right.publishers)
    if grade != "different":
        return grade
    # "The Office" or "Selbstverlag" stands for a body that is named elsewhere in the record.
    ours, theirs = ([*each.publishers, *each.bodies] for each in (left, right))
    is_named = "same" in (names.grade(ours, theirs), volumes.series_grade(left, right))
    return "similar" if is_named else grade


def edition(left: Description, right: Description) -> str:
    ours, theirs = _edition_numbers(left.edition), _edition_numbers(right.edition)
    named = [_edition_names(each.edition) for each in (left, right)]
    if ours and theirs:
        if not (set(ours) <= set(theirs) or set(theirs) <= set(ours)):
            return "different" if ours[0] != theirs[0] else "unsure"
        return "unsure" if all(named) and not names.covers(*named) else "same"
    if _is_later(left.edition) != _is_later(right.edition):
        return "one_later"
    if not all(named):
        return "one_named" if any(named) else ""
    return "same" if names.covers(*named) else "unsure"


def extent(left: Description, right: Description) -> str:
    if left.materials and right.materials and left.materials != right.materials:
        return "different"
    sets = [_SET.match(each.extent) for each in (left, right)]
    ours, theirs = _counts(left.extent), _counts(right.extent)
    if sets[0] and sets[1]:
        counts = {sets[0][1], sets[1][1]}
        return "" if "" in counts else "same_volumes" if len(counts) == 1 else "similar"
    if not (ours and theirs):
        return ""
    most, other = max(ours), max(theirs)
    if any(sets):
        return "same" if most == other > 20 else ""
    if left.form == right.form == OTHER and words(left.extent)[1:2] != words(right.extent)[1:2]:
        return "different"  # "1 CD" and "1 Schallplatte"
    if most == other:
        return "same"
    if abs(most - other) <= 2 or most in theirs or other in ours or sum(ours) == sum(theirs):
        return "close"
    return "similar" if abs(most - other) <= 0.05 * most else "different"


def is_set(description: Description) -> bool:
    match = _SET.match(description.extent)
    return description.level == SET or (match is not None and match[1] != "1")


def has_pages(description: Description) -> bool:
    return not _SET.match(description.extent) and max(_counts(description.extent), default=0) > 9


def has_generic_title(description: Description) -> bool:
    return len(words(description.full_title)) <= _GENERIC_TITLE_WORDS


def has_telling_extent(description: Description) -> bool:
    """Booklets and series in a fixed format fill whole sheets, so their extents often coincide."""
    pages = max(_counts(description.extent), default=0)
    return pages > _BOOKLET_PAGES and pages % 16 != 0


def _is_named(description: Description, other: Description) -> bool:
    return any(names.is_named_in(name, other.responsibility) for name in description.people[:1])


def _edition_numbers(text: str) -> list[str]:
    return numbers(text) or (["1"] if re.search(r"\berst(auf|aus)", text.lower()) else [])


def _edition_names(text: str) -> list[str]:
    return [word for word in words(text) if not word.isdigit() and word not in _EDITION_WORDS]


def _is_later(text: str) -> bool:
    counted = [int(number) for number in numbers(text) if len(number) < 3]
    if counted and "stand" not in text.lower():
        return counted[0] > 1
    return bool(_REVISED.search(fold(text)))


def _counts(text: str) -> list[int]:
    """The numbers in an extent, and the length of a range: "Seite 259-302" is 44 pages."""
    text = _NO_COUNT.sub("", text)
    lengths = [int(last) - int(first) + 1 for first, last in _RANGE.findall(text)]
    stated = [int(number) for number in re.findall(r"(?<!\d)\d{1,5}(?!\d)", text)]
    return stated + [length for length in lengths if length > 0]
