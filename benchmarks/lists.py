"""How long a list keeper waits, and what the starter and the look-ups cost.

    python -m benchmarks.lists [--titles 150000]

The titles are copies of the corpus's Series O records, so they have fewer distinct values than
real ones. Each figure is the median of three runs in one process, without HTTP. The import is the
corpus's table of all German municipalities into the starter's places, and is rolled back.
"""

import argparse
import statistics
import time
from collections.abc import Callable
from functools import partial

from django.db import transaction

from benchmarks.common import corpus, fill_titles, installation


def report(name: str, action: Callable[[], object], prepare: Callable[[], object] = tuple) -> None:
    seconds = []
    for _ in range(3):
        with transaction.atomic():
            prepare()
            start = time.perf_counter()
            action()
            seconds.append(time.perf_counter() - start)
            transaction.set_rollback(True)
    print(f"{name:45}{statistics.median(seconds):8.3f} s", flush=True)


def measure(titles: int) -> None:
    from acquisition.concordances.importing import import_list
    from acquisition.concordances.models import Concordance, Entry
    from acquisition.concordances.worklist.items import worklist
    from acquisition.lookups.judging import judge_new_cases
    from acquisition.lookups.models import PageLookup
    from acquisition.starter.load import load_starter
    from acquisition.starter.models import StarterState
    from harvest.models import Title

    def forget_entries() -> None:
        Entry.objects.all().delete()
        StarterState.objects.all().delete()

    PageLookup.objects.update(enabled=False)
    lists = Concordance.objects.in_bulk(field_name="key")
    table = (corpus() / "reference" / "municipalities_de.tsv").read_bytes()
    report(f"Starter, {Entry.objects.count()} entries", load_starter, forget_entries)
    report("Starter, unchanged", load_starter)
    report("Import of all municipalities", partial(import_list, lists["places"], table, "a.tsv"))
    fill_titles(titles, with_records=False)
    judge_new_cases()
    report("Look-ups after routing, nothing new", judge_new_cases)
    for key in ("places", "publishers", "isbn_prefixes", "official_bodies"):
        name = f"Worklist of {key}, {Title.objects.count()} titles"
        report(name, partial(worklist, lists[key], Title.objects.all()))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--titles", type=int, default=150_000)
    count = parser.parse_args().titles
    with installation():
        measure(count)
