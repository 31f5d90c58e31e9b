from dataclasses import dataclass

from django.db.models import QuerySet

from acquisition.concordances.keys import entry_key
from acquisition.concordances.matching import find_matches, lookup_many
from acquisition.concordances.models import Concordance
from acquisition.concordances.regions import home_state
from acquisition.concordances.worklist.tally import VALUES, Kind, Tally, tally
from acquisition.display.words import state_name
from acquisition.models import Region
from harvest.models import Title

SHOWN = 100
# The DNB "keeps coding" a value so: this many titles, and this share of those with a code.
LEAST_TITLES, LEAST_SHARE = 3, 0.9


@dataclass
class Item:
    value: str
    count: int
    gnd_id: str
    state: str = ""  # The one that most titles name.
    in_state: int = 0
    with_state: int = 0
    targets: str = ""


def has_worklist(concordance: Concordance) -> bool:
    return concordance.kind in VALUES or concordance.lookups.exists()


def worklist(concordance: Concordance, titles: QuerySet[Title]) -> tuple[list[Item], list[Item]]:
    """The proposals, and the other unmapped values. Each has the most frequent first."""
    tallies = tally(concordance, titles)
    home = home_state(concordance)
    proposals = []
    if home and concordance.kind in (Kind.PUBLISHER, Kind.ISBN_PREFIX):
        proven = _unmapped(concordance, [t for t in tallies if _is_proven(t, home.state_code)])
        tallies = [each for each in tallies if not _is_proven(each, home.state_code)]
        seats = _seats(proven, home)
        proposals = [_item(each, _seat(each, seats) or home.name) for each in proven]
    return proposals, [_item(each) for each in _unmapped(concordance, tallies)]


def _is_proven(each: Tally, state: str) -> bool:
    return each.states[state] >= max(LEAST_TITLES, LEAST_SHARE * each.states.total())


def _unmapped(concordance: Concordance, tallies: list[Tally]) -> list[Tally]:
    found: list[Tally] = []
    for start in range(0, len(tallies), 5 * SHOWN):
        chunk = tallies[start : start + 5 * SHOWN]
        covered = _covered(concordance, chunk)
        found += [each for each in chunk if not {each.value, f"gnd:{each.gnd_id}"} & covered]
        if len(found) >= SHOWN:
            break
    return found[:SHOWN]


def _covered(concordance: Concordance, tallies: list[Tally]) -> set[str]:
    keys = {entry_key(concordance.kind, each.value): each.value for each in tallies}
    listed = concordance.entries.filter(key__in=keys).values_list("key", flat=True)
    covered = {keys[key] for key in listed}
    if concordance.kind in VALUES:  # A wording on a page counts only if it is listed as a whole.
        ids = [f"gnd:{each.gnd_id}" for each in tallies if each.gnd_id]
        for value, matches in find_matches(concordance, [*keys.values(), *ids]).items():
            if any(not match.partial for match in matches):
                covered.add(value)
    return covered


def _seats(tallies: list[Tally], state: Region) -> dict[str, str]:
    """The places of these titles that lie in exactly one region of the state."""
    regions = {each.name for each in Region.objects.filter(state_code=state.state_code)}
    places = [place for each in tallies for place in each.places if place]
    seats = {}
    for concordance in Concordance.objects.filter(kind=Kind.PLACE):
        for place, entry in lookup_many(concordance, places).items():
            if len(inside := regions.intersection(entry.targets)) == 1:
                seats[place] = inside.pop()
    return seats


def _seat(each: Tally, seats: dict[str, str]) -> str | None:
    return next((seats[place] for place, _ in each.places.most_common() if place in seats), None)


def _item(each: Tally, target: str = "") -> Item:
    item = Item(each.value, each.count, each.gnd_id, targets=target)
    if each.states:
        codes, item.in_state = each.states.most_common(1)[0]
        item.state = ", ".join(map(state_name, codes.split()))
        item.with_state = each.states.total()
    return item
