"""Folded forms of a title's text, stored with it so that PostgreSQL can search and match them."""

from typing import NamedTuple

from harvest.marc.fields import TitleFields
from harvest.marc.text import fold


class Keys(NamedTuple):
    words: str
    place_keys: list[str]
    publisher_keys: list[str]
    body_keys: list[str]
    series_keys: list[str]


def keys_of(fields: TitleFields) -> Keys:
    bodies = [body["name"] for body in fields.bodies]
    people = [person["name"] for person in fields.people]
    names = [*people, *bodies, *fields.publishers, *fields.series_titles]
    text = [fields.title, fields.subtitle, fields.part, *names, *fields.subjects, *fields.keywords]
    return Keys(
        words=fold(" ".join(text)),
        place_keys=[fold(place) for place in fields.places],
        publisher_keys=[fold(publisher) for publisher in fields.publishers],
        body_keys=[fold(body) for body in bodies],
        series_keys=[fold(series) for series in fields.series_titles],
    )
