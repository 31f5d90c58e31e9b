"""How well the starter configuration finds Bavarian titles without their state code.

Method: take the corpus's physical titles whose 044 names a German state, remove 044, and store
them. The code that was removed is the truth. A title is found if the starter's rules give it a
Bavarian region, and placed for certain if its case would not be unclear. The second line leaves out
the lists of publishers and ISBN prefixes.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import corpus, installation
from harvest.marc.media import is_online
from harvest.marc.record import Record
from harvest.readers import read_file

STATE = "XA-DE-BY"


class Score(NamedTuple):
    bavarian: int
    found: int
    certain: int
    certain_and_right: int
    unclear: int

    @property
    def recall(self) -> float:
        return self.found / self.bavarian

    @property
    def precision(self) -> float:
        return self.certain_and_right / self.certain

    def __str__(self) -> str:
        return (
            f"finds {self.found} of {self.bavarian} ({self.recall:.1%}); "
            f"{self.certain_and_right} of {self.certain} placed for certain are Bavarian "
            f"({self.precision:.1%}); {self.unclear} unclear"
        )


def print_records_with_state(folder: Path) -> Iterator[Record]:
    names = ("marcxml", "sru", "sru-dumps", "iso2709")
    paths = [path for name in names for path in sorted((folder / "dnb" / name).iterdir())]
    records = [item.record for path in paths for item in read_file(path)]
    for record in {
        each.control("001"): each for each in records if each and each.is_title
    }.values():
        if not is_online(record) and any("XA-DE-" in code for code in record.values("044", "c")):
            yield record


def store_without_state(folder: Path) -> set[int]:
    """Returns the ids of the titles that are Bavarian in truth."""
    from harvest.marc.fields import map_record
    from harvest.marc.keys import keys_of
    from harvest.models import Source, Title

    source, titles, truth = Source.objects.get(key="O"), [], []
    for record in print_records_with_state(folder):
        kept = [field for field in record.fields if field.tag != "044"]
        fields = map_record(Record(record.leader, record.controls, kept))
        values = vars(fields) | keys_of(fields)._asdict()
        titles.append(Title(source=source, namespace=source.namespace, **values))
        truth.append(STATE in record.values("044", "c"))
    stored = Title.objects.bulk_create(titles)
    return {title.pk for title, is_bavarian in zip(stored, truth, strict=True) if is_bavarian}


def score(bavarian: set[int], rules=None) -> Score:
    """A title is found if the rules give it a Bavarian region."""
    from acquisition.routing.evaluate import outcomes
    from harvest.models import Title

    found, certain = set(), set()
    for pk, taken in outcomes(Title.objects.all(), rules).items():
        for outcome in taken:
            if outcome.region and outcome.region.state_code == STATE:
                found.add(pk)
                certain.update([] if outcome.doubt else [pk])
    right = len(certain & bavarian)
    return Score(len(bavarian), len(found & bavarian), len(certain), right, len(found - certain))


def main() -> None:
    with installation():
        from acquisition.routing.models import Rule
        from harvest.models import Title

        bavarian = store_without_state(corpus())
        print(f"{Title.objects.count()} physical titles name a state.")
        deposit = Rule.objects.get(key="deposit")
        print("The starter configuration", score(bavarian))
        deposit.query = 'place within "places:Bayern"'
        print("The list of places alone", score(bavarian, [deposit]))


if __name__ == "__main__":
    main()
