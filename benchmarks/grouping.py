"""Whether grouping slows down with the stock: `python -m benchmarks.grouping [--keep-in FOLDER]`.

New publications (see `benchmarks.copies`) are stored, routed and grouped in a transaction that is
rolled back: first on an empty database, then on one with `--titles` titles, whose cases all have
groups and keys. Each time is the median of `--rounds`, after one round that warms the cache. It
covers routing, grouping and covering, but neither storing nor the look-ups at publishers.
`benchmarks.desk` can share the folder.
"""

import argparse
import subprocess
import sys
import time
from statistics import median

from django.db import transaction

from benchmarks.common import fill_titles, installation
from benchmarks.harvest import records
from harvest.marc.xml import parse_xml, record_from_element
from harvest.prepare import prepare
from harvest.readers import Item


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--titles", type=int, default=1_400_000)
    parser.add_argument("--records", type=int, default=3_770)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--keep-in", help="a folder that keeps the database for the next run")
    options = parser.parse_args()
    if options.titles:  # A process has only one database.
        command = [sys.executable, "-m", "benchmarks.grouping", *sys.argv[1:], "--titles=0"]
        subprocess.run(command, check=True)
    with installation(options.keep_in if options.titles else None):
        from acquisition.lookups.tasks import hold_new_cases
        from acquisition.signals import cases_routed
        from harvest.models import Title

        if options.titles:
            fill_titles(options.titles, with_records=False)
        cases_routed.disconnect(hold_new_cases)
        new = prepare([Item(xml, _read) for _id, xml in records(options.records)])
        seconds = median([_route(new) for _ in range(1 + options.rounds)][1:])
        each = seconds / len(new) * 1000
        print(f"{Title.objects.count():9,} titles stored: {each:.3f} ms a title", flush=True)


def _read(xml: bytes):
    return record_from_element(parse_xml(xml))


@transaction.atomic
def _route(new: list) -> float:
    from acquisition.routing.route import route_pending
    from harvest.models import Source
    from harvest.store import store

    store(Source.objects.get(key="O"), new)
    started = time.perf_counter()
    counts = route_pending()
    seconds = time.perf_counter() - started
    assert counts["regrouped"], counts
    transaction.set_rollback(True)
    return seconds


if __name__ == "__main__":
    main()
