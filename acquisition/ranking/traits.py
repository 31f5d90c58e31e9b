"""What the ranking knows of a title. No Django."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from stdnum import isbn

from harvest.marc.record import SUBFIELD_MARK

_LISTS = {
    "series": "series_titles",
    "publisher": "publishers",
    "subject": "subjects",
    "group": "subject_groups",
    "language": "languages",
    "place": "places",
    "_state": "states",
    "_carrier": "carriers",
}
# The columns of a title that `traits_of` reads. A mapped record has the same names.
COLUMNS = (
    *_LISTS.values(),
    *("title", "subtitle", "part", "responsibility", "people", "bodies", "keywords", "summary"),
    *("year", "pages", "extent", "edition", "thesis", "notes", "isbns", "media_type", "level"),
    "binding",
)
_CLASSES = re.compile(r"\n08[234]([^\n]*)")
_CLASS = re.compile(f"{SUBFIELD_MARK}a([^{SUBFIELD_MARK}]+)")
_TAGS = re.compile(r"\n([1-8]\d\d)")
_LONGEST_SUMMARY = 3000


class Traits(NamedTuple):
    """`values` are pairs of kind and value. A kind with an underscore is never a reason."""

    values: list[tuple[str, str]]
    title: str = ""
    text: str = ""


def traits_of(title: Any, record_text: str) -> Traits:
    """`title` has the `COLUMNS`. Class numbers and tags come from the record."""
    values = [(kind, value) for kind, name in _LISTS.items() for value in getattr(title, name)]
    values += [("subject", keyword) for keyword in title.keywords]
    values += [("person", person["name"]) for person in title.people]
    values += [("body", body["name"]) for body in title.bodies]
    values += [("prefix", _publisher_prefix(number)) for number in title.isbns[:1]]
    for number in _CLASS.findall("".join(_CLASSES.findall(record_text))):
        values += [("_class", number[:length]) for length in (1, 2, 4, None)]
    values += [("_tag", tag) for tag in dict.fromkeys(_TAGS.findall(record_text))]
    values += [("_role", person["role"]) for person in title.people]
    year = title.year or 0
    values += [
        ("media", title.media_type),
        ("year" if year else "_year", str(year)),
        ("_five_years", str(year // 5)),
        ("_decade", str(year // 10)),
        ("_level", title.level),
        ("_binding", title.binding),
        ("_size", str((title.pages or 0).bit_length())),
    ]
    for name in ("isbns", "edition", "series_titles", "subjects", "thesis"):
        values.append(("_has" if getattr(title, name) else "_lacks", name))
    heading = f"{title.title} {title.subtitle} {title.part}"
    text = [heading, title.summary[:_LONGEST_SUMMARY], title.responsibility, title.thesis]
    text += [title.extent, title.edition, *title.publishers, *title.series_titles]
    text += [*title.subjects, *title.keywords, *title.notes]
    return Traits(values, heading, " ".join(text))


def traits_of_isbn(number: str) -> Traits:
    """All that an ISBN tells by itself is its publisher."""
    return Traits([("prefix", _publisher_prefix(number))])


def _publisher_prefix(number: str) -> str:
    """Splitting is slow, and the large publishers are told apart by eight digits."""
    prefix = _split(number[:8])
    return prefix if len(prefix.replace("-", "")) <= 8 else _split(number[:12])


@lru_cache(maxsize=10_000)
def _split(start: str) -> str:
    return "-".join(filter(None, isbn.split(start.ljust(13, "0"))[:3]))
