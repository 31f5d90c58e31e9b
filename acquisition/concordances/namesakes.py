"""From places with their sizes to the entries of a list of places."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from acquisition.concordances.drafts import Draft
from harvest.marc.places import SMALLER, place_key

# How many times larger a place must be to have a name to itself.
_DWARFS, _DWARFS_OURS = 10, 100
_QUALIFIER = re.compile(r" (?:(?:am|an|auf|bei|im|in|ob|unter|vor|vorm) |[abiov]\.).*| ?[(/].*")


class Place(NamedTuple):
    name: str
    region: str
    size: int  # 0 if it is not known.


def bearers_by_key(places: Iterable[Place], areas: Iterable[str] = ()) -> dict[str, list[Place]]:
    """Each place under its full and its everyday name: "Weiden i.d.OPf." is also "Weiden".

    The name of one of the `areas` is nobody's everyday name: "Sachsen b.Ansbach" is not "Sachsen".
    """
    reserved, bearers = set(map(place_key, areas)), defaultdict(list)
    for place in places:
        bearers[key := place_key(place.name)].append(place)
        everyday = _QUALIFIER.sub("", place.name)
        short = key if everyday == place.name else place_key(everyday)
        if short not in ("", key) and short not in reserved:
            bearers[short].append(place._replace(name=everyday))
    return bearers


def drafts_for(bearers: list[Place], home: Collection[str]) -> list[Draft]:
    """The entry for one name, and one for the bearers that are far smaller than the largest.

    A place in the `home` regions yields less readily to one elsewhere, as that can cost a claim.
    """
    largest = max(bearers, key=lambda place: (place.size, place.name))
    small = [place for place in bearers if 0 < _DWARFS * place.size < largest.size]
    main = {place.region for place in bearers if place not in small}
    ours = [place for place in bearers if place.region in home and largest.region not in home]
    if any(place.region in main or _DWARFS_OURS * place.size >= largest.size for place in ours):
        main |= {place.region for place in ours}
    drafts = [Draft(largest.name, sorted(main))]
    if others := {place.region for place in small} - main:
        drafts.append(Draft(f"{largest.name} ({SMALLER})", sorted(others)))
    return drafts
