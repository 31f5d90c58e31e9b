"""What each grade of `holdings.matching.fields` adds to the score."""

POINTS = {
    "title": {
        "same": 45,
        "spelling": 43,
        "shorter": 40,
        "contained": 34,
        "other_subtitle": 22,
        "similar": 15,
        "different": -30,
    },
    "creator": {
        "same": 12,
        "named": 10,
        "similar": 4,
        "unlike_body": -15,
        "different": -15,
        "other_body": -50,
    },
    "year": {"same": 18, "shared": 0, "next": -6, "different": -24},
    "publisher": {"same": 10, "similar": 5, "different": -10},
    "place": {"same": 2, "similar": 0, "different": -8},
    "edition": {"same": 3, "one_named": -3, "one_later": -10, "unsure": -10, "different": -30},
    "volume": {
        "same": 4,
        "one_part": -5,
        "other_title_number": -20,
        "other_series_number": -20,
        "different": -20,
    },
    "extent": {"same": 13, "same_volumes": 10, "close": 6, "similar": -5, "different": -18},
}


def score_of(grades: dict[str, str], is_named_serial: bool = False) -> int:
    """A serial has no extent to agree in. A name that identifies it earns those points instead."""
    if is_named_serial:
        grades = grades | {"extent": "same"}
    total = sum(POINTS[name][grade] for name, grade in grades.items() if grade)
    return max(0, min(100, total))
