"""Grades how two descriptions agree in one field. No grade means that one of them lacks it."""

import re

from rapidfuzz import fuzz

from harvest.marc.text import fold
from holdings.matching.description import Description
from holdings.matching.words import numbers, unmatched, words

_COMPANY = frozenset(
    """verlag verl verlagsgesellschaft verlagsanstalt verlagshaus gmbh ag kg co company inc ltd
    press pub publ publisher publishers publishing publications books sons printed print printers
    bros brothers limited edition sn s n ev e 5 mbh ohg ug""".split()  # noqa: SIM905
)
_UNKNOWN = re.compile(r"not identified|nicht ermittelbar|^\W*s\. ?[ln]\b|^\W*n\. ?p\b", re.I)
_EDITION_WORDS = frozenset(
    """auflage aufl ausgabe ausg edition ed edn erstauflage erstausgabe originalausgabe orig
    original stand publ printing""".split()  # noqa: SIM905
)
_REVISED = re.compile(r"\b(?:neu|new|rev|enl|ueberarb|aktualis|erw|veraend|verb|updated|corr)")
_BYTES = re.compile(r"[\d.,]+ ?[KMG]i?B\b|\b1 (?=online)", re.IGNORECASE)
_VOLUMES = re.compile(r"^\W*(\d*) ?(?:v\b|vol|Bd\b|Bde\b|Bände)")
_VOLUME_WORDS = frozenset("band bd teil heft vol volume part pt no nr folge".split())  # noqa: SIM905
_NAMED_VOLUME = re.compile(r"\b(?:" + "|".join(sorted(_VOLUME_WORDS)) + r") (\d+)")


def title(left: Description, right: Description) -> str:
    ours, theirs = _title_words(left), _title_words(right)
    if not (ours and theirs):
        return ""
    if "".join(ours) == "".join(theirs):
        return "same"
    only_ours, only_theirs = unmatched(ours, theirs), unmatched(theirs, ours)
    if not (only_ours or only_theirs):
        return "spelling"
    has_main_titles = not (
        unmatched(words(left.title), theirs) or unmatched(words(right.title), ours)
    )
    if not (only_ours and only_theirs):
        if has_main_titles:
            return "shorter"
        return "contained" if fuzz.ratio(ours[0], theirs[0]) > 80 else "similar"
    if has_main_titles and left.title and right.title:
        return "other_subtitle"
    share = min(len(only_ours) / len(ours), len(only_theirs) / len(theirs))
    return "similar" if share <= 0.25 else "different"


def creator(left: Description, right: Description) -> str:
    if left.people and right.people:
        if any(_is_same_person(a, b) for a in left.people[:20] for b in right.people[:20]):
            return "same"
    elif not ((left.people or left.bodies) and (right.people or right.bodies)):
        return "named" if _is_named(left, right) or _is_named(right, left) else ""
    if _is_named(left, right) or _is_named(right, left):
        return "named"
    if left.people and right.people:
        return "different"
    if left.bodies and right.bodies:
        return _grade_names(left.bodies, right.bodies)
    return ""


def year(left: Description, right: Description) -> str:
    if not (left.years and right.years):
        return ""
    if left.years[0] == right.years[0]:
        return "same"
    if set(left.years) & set(right.years):
        return "shared"
    return "next" if abs(left.years[0] - right.years[0]) == 1 else "different"


def publisher(left: Description, right: Description) -> str:
    grade = _grade_names(left.publishers, right.publishers)
    if grade != "different":
        return grade
    # "The Office" or "Selbstverlag" stands for the body that is named elsewhere in the record.
    widened = _grade_names(left.publishers + left.bodies, right.publishers + right.bodies)
    return "similar" if widened == "same" else grade


def place(left: Description, right: Description) -> str:
    return _grade_names(left.places, right.places)


def edition(left: Description, right: Description) -> str:
    ours, theirs = (_edition_numbers(each.edition) for each in (left, right))
    if ours and theirs:
        if ours[0] != theirs[0] and not (set(ours) <= set(theirs) or set(theirs) <= set(ours)):
            return "different"
        return "same" if set(ours) <= set(theirs) or set(theirs) <= set(ours) else "unsure"
    if _is_later(left.edition) != _is_later(right.edition):
        return "one_later"
    names = [_edition_names(each.edition) for each in (left, right)]
    if not all(names):
        return "one_named" if any(names) else ""
    return "same" if _covers(*names) else "unsure"


def volume(left: Description, right: Description) -> str:
    ours, theirs = _volume_numbers(left), _volume_numbers(right)
    stated = [set(numbers(each.part_number)) for each in (left, right)]
    if (ours - theirs and theirs - ours) or _are_other_parts(left, right):
        return "different"
    if all(stated) and numbers(left.part_number)[0] != numbers(right.part_number)[0]:
        return "different"
    in_series = _series_grade(left, right)
    if in_series == "different":
        return "other_number"
    if _is_part_of(left, right) or _is_part_of(right, left):
        return "one_part"
    return "same" if any(stated) else in_series


def extent(left: Description, right: Description) -> str:
    sets = [_VOLUMES.match(each.extent) for each in (left, right)]
    ours, theirs = _counts(left.extent), _counts(right.extent)
    if sets[0] and sets[1]:
        counts = {match[1] for match in sets if match}
        return "" if "" in counts else "same_volumes" if len(counts) == 1 else "different"
    if not (ours and theirs):
        return ""
    if any(sets):
        return "" if ours[-1] == 1 or theirs[-1] == 1 else "different"
    most, other = max(ours), max(theirs)
    if most == other:
        return "same"
    if abs(most - other) <= 2 or most in theirs or other in ours or sum(ours) == sum(theirs):
        return "close"
    return "similar" if abs(most - other) <= 0.05 * most else "different"


def _title_words(description: Description) -> list[str]:
    return [word for word in words(description.full_title) if word not in _VOLUME_WORDS]


def _is_same_person(left: str, right: str) -> bool:
    (surname, first), (other_surname, other_first) = _name_parts(left), _name_parts(right)
    if sorted(surname + first) == sorted(other_surname + other_first):
        return True
    initials_fit = not (first and other_first) or {w[0] for w in first} & {
        w[0] for w in other_first
    }
    return bool(surname and other_surname and initials_fit) and _covers(surname, other_surname)


def _name_parts(name: str) -> tuple[list[str], list[str]]:
    surname, _, first = name.partition(",")
    return words(surname), fold(first).split()


def _is_named(description: Description, other: Description) -> bool:
    """Whether the other's statement of responsibility names the first person."""
    surname = _name_parts(description.people[0])[0] if description.people else []
    return bool(surname) and not unmatched(surname, words(other.responsibility))


def _grade_names(left: list[str], right: list[str]) -> str:
    ours, theirs = _name_words(left), _name_words(right)
    if not (ours and theirs):
        return ""
    if any(_covers(a, b) for a in ours for b in theirs):
        return "same"
    flat, other = ([word for name in side for word in name] for side in (ours, theirs))
    share = max(_share(flat, other), _share(other, flat))
    return "similar" if share >= 0.5 else "different"


def _name_words(names: list[str]) -> list[list[str]]:
    known = (words(name) for name in names[:10] if not _UNKNOWN.search(name))
    return [kept for name in known if (kept := [w for w in name if w not in _COMPANY])]


def _covers(left: list[str], right: list[str]) -> bool:
    return _share(left, right) == 1 or _share(right, left) == 1


def _share(these: list[str], those: list[str]) -> float:
    """How many of these words the others have, if only abbreviated."""
    missing = [
        word
        for word in unmatched(these, those)
        if not any(_abbreviates(word, other) or _abbreviates(other, word) for other in those)
    ]
    return 1 - len(missing) / len(these)


def _abbreviates(short: str, word: str) -> bool:
    if len(short) < 2 or short.isdigit():
        return False
    return word.startswith(short) or (word.startswith(short[:-1]) and word[-1] == short[-1] == "t")


def _edition_numbers(text: str) -> list[str]:
    return numbers(text) or (["1"] if re.search(r"\berst(auf|aus)", text.lower()) else [])


def _edition_names(text: str) -> list[str]:
    return [word for word in words(text) if not word.isdigit() and word not in _EDITION_WORDS]


def _is_later(text: str) -> bool:
    counted = [int(number) for number in numbers(text) if len(number) < 3]
    if counted and "stand" not in text.lower():
        return counted[0] > 1
    return bool(_REVISED.search(fold(text)))


def _volume_numbers(description: Description) -> set[str]:
    return set(numbers(f"{description.full_title} {description.part_number}"))


def _are_other_parts(left: Description, right: Description) -> bool:
    if not (left.part_name and right.part_name):
        return False
    return bool(
        unmatched(words(left.part_name), _title_words(right))
        and unmatched(words(right.part_name), _title_words(left))
    )


def _is_part_of(part: Description, whole: Description) -> bool:
    """Whether only the first names a volume, so that the second may be the set or any volume."""
    known = _volume_numbers(whole) | {n for _, number in whole.series for n in numbers(number)}
    named = _NAMED_VOLUME.findall(" ".join(words(part.full_title)))
    if set(numbers(part.part_number) + named) - known:
        return True
    return not whole.part_number and bool(unmatched(words(part.part_name), _title_words(whole)))


def _series_grade(left: Description, right: Description) -> str:
    grades = {
        "same" if set(ours) <= set(theirs) or set(theirs) <= set(ours) else "different"
        for name, number in left.series
        for other_name, other_number in right.series
        if (ours := numbers(number)) and (theirs := numbers(other_number))
        if _grade_names([name], [other_name]) == "same"
    }
    return "same" if "same" in grades else "different" if grades else ""


def _counts(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"(?<!\d)\d{1,5}(?!\d)", _BYTES.sub("", text))]
