"""How well `compare_records` tells true pairs from false ones.

One set is HathiTrust records, labelled by the California Digital Library. Field CID gives the
answer away and is dropped. The matcher was tuned on the first half of its label file; the second
half is the one to report. The other set is from swissbib, labelled by its staff, and all of it was
read while tuning. The pairs are compared by the command, as two MARCXML files.
"""

import argparse
import csv
import json
import os
import subprocess
import tempfile
import time
import zipfile
from collections import Counter, defaultdict
from pathlib import Path

import pymarc

from benchmarks.common import MANAGE, corpus


def read_records(archive: Path) -> dict[str, pymarc.Record]:
    with zipfile.ZipFile(archive) as packed:
        lines = packed.read(packed.namelist()[0]).decode().strip().split("\n")
    records = pymarc.JSONReader(f"[{','.join(lines)}]")
    return {record["001"].data: record for record in records}


def write_records(path: Path, records: list[pymarc.Record]) -> Path:
    with path.open("wb") as file:
        writer = pymarc.XMLWriter(file)
        for record in records:
            record.remove_fields("CID", "001")
            writer.write(record)
        writer.close(close_fh=False)
    return path


def report(name: str, outcomes: list[tuple[bool, str]]) -> None:
    n = Counter(outcomes)
    true = sum(is_true for is_true, _verdict in outcomes)
    print(f"{name}: {len(outcomes)} pairs, {true} of them true")
    print(f"  same: precision {n[True, 'same'] / (n[True, 'same'] + n[False, 'same']):.2%}", end="")
    print(f", recall {n[True, 'same'] / true:.2%}", end="")
    print(f" ({n[True, 'same']} true pairs, {n[False, 'same']} others)")
    print(f"  same or possible: {1 - n[True, 'different'] / true:.2%} of the true pairs", end="")
    print(f", {1 - n[False, 'different'] / (len(outcomes) - true):.2%} of the others")


def verdicts_on(left: Path, right: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"SICHTUNG_HOME": home, "SICHTUNG_OFFLINE": "1"}
        start = time.monotonic()
        output = subprocess.check_output([*MANAGE, "compare_records", left, right], env=environment)
        print(f"compare_records took {time.monotonic() - start:.1f} s")
    return [json.loads(line)["verdict"] for line in output.splitlines()]


def measure_hathitrust(folder: Path, size: int | None) -> None:
    records = read_records(folder / "val.json.zip")
    with (folder / "val_labels.csv").open() as file:
        pairs = list(csv.DictReader(file))[:size]
    with tempfile.TemporaryDirectory() as scratch:
        left, right = (
            write_records(Path(scratch, f"{side}.xml"), [records[pair[side]] for pair in pairs])
            for side in ("id1", "id2")
        )
        verdicts = verdicts_on(left, right)
    outcomes = [(pair["label"] == "1", v) for pair, v in zip(pairs, verdicts, strict=True)]
    if size:
        report("Trial", outcomes)
    else:
        report("First half (tuned on)", outcomes[: len(outcomes) // 2])
        report("Second half (held out)", outcomes[len(outcomes) // 2 :])


def measure_swissbib(folder: Path) -> None:
    with (folder / "swissbib_labels.csv").open() as file:
        pairs = list(csv.DictReader(file))
    verdicts = verdicts_on(folder / "swissbib_left.xml.gz", folder / "swissbib_right.xml.gz")
    by_kind = defaultdict(list)
    for pair, verdict in zip(pairs, verdicts, strict=True):
        by_kind[pair["kind"]].append((pair["label"] == "1", verdict))
    for kind, outcomes in by_kind.items():
        report(f"swissbib, {kind}s (tuned on)", outcomes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, help="only so many from HathiTrust, for a quick trial")
    size = parser.parse_args().pairs
    measure_hathitrust(corpus() / "matching", size)
    if not size:
        measure_swissbib(corpus() / "matching")


if __name__ == "__main__":
    main()
