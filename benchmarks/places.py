"""How well the starter configuration finds a state's titles, and how sure its claims are.

Blind: take the corpus's physical titles whose 044 names a German state, remove 044, and store
them. The code that was removed is the truth. A title is found if the starter's rules give it a
Bavarian region, and placed for certain if its case would not be unclear. One line leaves out the
lists of publishers and ISBN prefixes.

As delivered: route all titles unchanged, and count those that a claiming workflow takes. Of the
certain claims with a Bavarian region, those are judged whose 044 names a state or only other
countries.

Both are measured again after Destatis' GV100AD is imported into the list of places.

Each state: the blind measure, after `setup` has made the installation a deposit library of that
state, with the default answers.
"""

from collections.abc import Iterable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from typing import NamedTuple

from django.core.management import call_command
from django.db import transaction

from benchmarks.common import corpus, installation
from harvest.marc.media import is_online
from harvest.marc.record import Record
from harvest.readers import read_file

STATE = "XA-DE-BY"


class Score(NamedTuple):
    bavarian: int  # Or of whichever state is measured.
    found: int
    certain: int
    certain_and_right: int
    unclear: int

    @property
    def recall(self) -> float:
        return self.found / max(self.bavarian, 1)

    @property
    def precision(self) -> float:
        return self.certain_and_right / max(self.certain, 1)

    def __str__(self) -> str:
        return (
            f"finds {self.found} of {self.bavarian} ({self.recall:.1%}); "
            f"{self.certain_and_right} of {self.certain} placed for certain are right "
            f"({self.precision:.1%}); {self.unclear} unclear"
        )


class Claims(NamedTuple):
    total: int
    unclear: int
    judged: int
    right: int

    def __str__(self) -> str:
        return (
            f"{self.unclear} of {self.total} claims are unclear ({self.unclear / self.total:.1%}); "
            f"{self.right} of {self.judged} certain Bavarian ones with a state code are Bavarian "
            f"({self.right / self.judged:.1%})"
        )


def title_records(folder: Path) -> Iterable[Record]:
    names = ("marcxml", "sru", "sru-dumps", "iso2709")
    paths = [path for name in names for path in sorted((folder / "dnb" / name).iterdir())]
    records = [item.record for path in paths for item in read_file(path)]
    return {each.control("001"): each for each in records if each and each.is_title}.values()


def print_records_with_state(folder: Path) -> Iterator[Record]:
    for record in title_records(folder):
        if not is_online(record) and any("XA-DE-" in code for code in record.values("044", "c")):
            yield record


def store(records: Iterable[Record], namespace: str) -> list:
    from harvest.marc.fields import map_record
    from harvest.marc.keys import keys_of
    from harvest.models import Source, Title

    source = Source.objects.get(key="O")
    values = (vars(fields) | keys_of(fields)._asdict() for fields in map(map_record, records))
    titles = [Title(source=source, namespace=namespace, **each) for each in values]
    return Title.objects.bulk_create(titles, batch_size=1000)


def store_without_state(folder: Path) -> set[int]:
    """Returns the ids of the titles that are Bavarian in truth."""
    return _store_blind(list(print_records_with_state(folder)), STATE)


def _store_blind(records: list[Record], state: str) -> set[int]:
    blind = (Record(r.leader, r.controls, [f for f in r.fields if f.tag != "044"]) for r in records)
    pairs = zip(store(blind, "blind"), records, strict=True)
    return {title.pk for title, record in pairs if state in record.values("044", "c")}


def store_as_delivered(folder: Path) -> None:
    """With the text of their records, which rules can ask about."""
    from harvest.models import StoredRecord

    records = list(title_records(folder))
    pairs = zip(store(records, "delivered"), records, strict=True)
    StoredRecord.objects.bulk_create(StoredRecord(title=t, text=r.as_text()) for t, r in pairs)


def import_municipalities(folder: Path):
    from acquisition.concordances.importing import import_list
    from acquisition.concordances.models import Concordance

    path = folder / "reference" / "GV100AD_31082025.txt.gz"
    return import_list(Concordance.objects.get(key="places"), path.read_bytes(), path.name)[0]


def claims() -> Claims:
    from acquisition.routing.evaluate import outcomes
    from harvest.models import Title

    titles = Title.objects.filter(namespace="delivered")
    states = dict(titles.values_list("pk", "states"))
    taken = [(pk, each) for pk, found in outcomes(titles).items() for each in found]
    claimed = [(states[pk], each) for pk, each in taken if each.workflow.kind == "claim"]
    certain = [(codes, each.region) for codes, each in claimed if not each.doubt]
    ours = [codes for codes, region in certain if region and region.state_code == STATE]
    judged = [codes for codes in ours if _settles_state(codes)]
    right = sum(STATE in codes for codes in judged)
    return Claims(len(claimed), len(claimed) - len(certain), len(judged), right)


def _settles_state(codes: list[str]) -> bool:
    is_abroad = "XA-DE" not in codes and any(code.startswith("X") for code in codes)
    return is_abroad or any(code.startswith("XA-DE-") for code in codes)


def score(bavarian: set[int], rules=None, state: str = STATE) -> Score:
    """A title is found if the rules give it a region in the state."""
    from acquisition.routing.evaluate import outcomes
    from harvest.models import Title

    found, certain = set(), set()
    for pk, taken in outcomes(Title.objects.filter(namespace="blind"), rules).items():
        for outcome in taken:
            if outcome.region and outcome.region.state_code == state:
                found.add(pk)
                certain.update([] if outcome.doubt else [pk])
    right = len(certain & bavarian)
    return Score(len(bavarian), len(found & bavarian), len(certain), right, len(found - certain))


def report(bavarian: set[int]) -> None:
    from acquisition.routing.models import Rule

    deposit = Rule.objects.get(key="deposit")
    deposit.query = 'place within "places:Bayern"'
    print("Blind, the starter configuration", score(bavarian))
    print("Blind, the list of places alone", score(bavarian, [deposit]))
    print("As delivered,", claims())


def score_as_library_of(state: str, records: list[Record]) -> Score:
    """Leaves the installation as it was."""
    options = f"--name Library --isil DE-0 --catalogue k10plus --state {state}"
    with transaction.atomic(), redirect_stdout(StringIO()), redirect_stderr(StringIO()):
        call_command("setup", *options.split())
        result = score(_store_blind(records, state), state=state)
        transaction.set_rollback(True)
    return result


def main() -> None:
    with installation():
        from acquisition.models import Region
        from harvest.models import Title

        records = list(print_records_with_state(corpus()))
        for state in Region.objects.filter(parent=None).exclude(state_code=""):
            print(f"{state}:", score_as_library_of(state.state_code, records), flush=True)

        bavarian = store_without_state(corpus())
        print(f"{Title.objects.count()} physical titles name a state.")
        store_as_delivered(corpus())
        report(bavarian)
        plan = import_municipalities(corpus())
        print(f"GV100AD: {plan.counts()}; {len(plan.losses())} entries lose something.")
        report(bavarian)


if __name__ == "__main__":
    main()
