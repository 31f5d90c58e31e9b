"""Tells the volumes of a set or series apart, wherever a record puts their numbers."""

import re

from holdings.matching import names
from holdings.matching.description import Description, years_in
from holdings.matching.words import numbers, unmatched, word_set, words

_VOLUME_WORDS = word_set("band bd teil teilband heft vol volume part pt no nr folge jg")
_NAMED_VOLUME = re.compile(rf"\b(?:{'|'.join(sorted(_VOLUME_WORDS))}) (\d+)")
# Books that accompany another of the same title.
_COMPANIONS = word_set(
    """loesungen loesungsheft loesungsbuch arbeitsheft arbeitsbuch uebungsbuch lehrerband
    lehrerhandbuch schuelerband begleitheft begleitband anhang register registerband kurzfassung
    zusammenfassung tabellenband workbook"""
)


def title_words(description: Description) -> list[str]:
    """Without "Band" and the like, which one record has in the title and another does not."""
    return _without_volume_words(description.full_title)


def volume(left: Description, right: Description) -> str:
    stated = _stated_numbers(left), _stated_numbers(right)
    if _contradict(*stated) or (_has_other_part(left, right) and _has_other_part(right, left)):
        return "different"
    in_series = series_grade(left, right)
    ours, theirs = _all_numbers(left), _all_numbers(right)
    if ours - theirs and theirs - ours:
        return "different" if in_series == "different" else "other_title_number"
    if in_series == "different":
        return "other_series_number"
    if _is_part_of(left, right) or _is_part_of(right, left):
        return "one_part"
    return "same" if any(stated) else in_series


def series_grade(left: Description, right: Description) -> str:
    agreements = [
        ours <= theirs or theirs <= ours
        for name, number in left.series
        for other_name, other_number in right.series
        if (ours := set(numbers(number))) and (theirs := set(numbers(other_number)))
        if _are_years(ours) == _are_years(theirs) or ours & theirs  # "2024" may be "Band 17".
        if names.grade([name], [other_name]) == "same"
    ]
    return "same" if any(agreements) else "different" if agreements else ""


def _are_years(counted: set[str]) -> bool:
    return all(years_in(number) for number in counted)


def _without_volume_words(text: str) -> list[str]:
    return [word for word in words(text) if word not in _VOLUME_WORDS]


def _all_numbers(description: Description) -> set[str]:
    return set(numbers(f"{description.full_title} {description.part_number}"))


def _series_numbers(description: Description) -> list[str]:
    return [number for _series, counted in description.series for number in numbers(counted)]


def _trailing_number(title: str) -> list[str]:
    """As in "Analysis 2" or "Jahresbericht 2025". A long title ends in its period instead."""
    found = words(title)
    is_count = found and found[-1].isdigit() and (len(found[-1]) < 4 or len(found) <= 3)
    return found[-1:] if is_count else []


def _stated_numbers(description: Description) -> list[str]:
    in_title = " ".join(words(description.full_title))
    return numbers(description.part_number) or _NAMED_VOLUME.findall(in_title)


def _contradict(ours: list[str], theirs: list[str]) -> bool:
    """One side may say less ("2" and "2, 2025"), but the order counts ("1, 2" and "2, 1")."""
    if len(ours) == len(theirs):
        return ours != theirs
    return not (set(ours) <= set(theirs) or set(theirs) <= set(ours))


def _has_other_part(description: Description, other: Description) -> bool:
    """Whether it names a part, such as "Personenregister", that the other does not mention."""
    part = _without_volume_words(f"{description.part_number} {description.part_name}")
    known = words(f"{other.full_title} {other.part_number}")
    if len(numbers(description.part_number)) > 1:  # "2026, Band 12" is its "Band 12".
        known += map(str, other.years)
    return bool(unmatched(part, known + _series_numbers(other)))


def _is_part_of(part: Description, whole: Description) -> bool:
    """Whether only the first names a volume, so that the second may be the set or any volume."""
    if numbers(part.part_number) == (_stated_numbers(whole) or _trailing_number(whole.title)) != []:
        return False
    ours = words(part.full_title)
    known = _all_numbers(whole) | set(_series_numbers(whole) + numbers(whole.responsibility))
    counted = _NAMED_VOLUME.findall(" ".join(ours)) + _trailing_number(part.title)
    mentioned = words(f"{whole.full_title} {whole.responsibility}")
    companions = _COMPANIONS.intersection(ours) - set(mentioned)
    return bool(set(counted) - known or companions) or _has_other_part(part, whole)
