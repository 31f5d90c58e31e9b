"""What each grade of `holdings.matching.fields` adds to the score."""

START = 0
POINTS = {
    "title": {
        "same": 45,
        "spelling": 43,
        "shorter": 38,
        "contained": 30,
        "other_subtitle": 22,
        "similar": 15,
        "different": -30,
    },
    "creator": {"same": 12, "named": 10, "similar": 4, "different": -15},
    "year": {"same": 18, "shared": 0, "next": -6, "different": -30},
    "publisher": {"same": 10, "similar": 4, "different": -15},
    "place": {"same": 2, "similar": 0, "different": -10},
    "edition": {"same": 3, "one_named": -3, "one_later": -10, "unsure": -10, "different": -30},
    "volume": {"same": 4, "one_part": -5, "other_number": -20, "different": -20},
    "extent": {"same": 13, "same_volumes": 10, "close": 6, "similar": -5, "different": -18},
}
# How a grade is shown. All others are "similar".
AGREEMENTS = {
    "": "missing",
    "one_named": "missing",
    "same": "same",
    "same_volumes": "same",
    "other_number": "different",
    "different": "different",
}


def score_of(grades: dict[str, str]) -> int:
    total = START + sum(POINTS[name][grade] for name, grade in grades.items() if grade)
    return max(0, min(100, total))
