"""Import and harvest against plain parsers: `python -m benchmarks.harvest [--records N]`.

A week is 15,200 of the corpus's Series O records, repeated as distinct publications: with other
ids and numbers and a further word in the title. Every contender is a process of its own, timed by
the wall clock from start to exit, so Sichtung's times include starting Django, storing, indexing,
routing and grouping. PostgreSQL is running already, with empty tables, and all code is compiled to
bytecode.

- import: `import_records` against `pymarc.map_xml` with a function that does nothing.
- foreign: the same, with the records as other tools write them: prefixed, with attributes on
  `record` and in another order, and in ASCII with `&#228;`.
- harvest: `harvest` from a loopback server (7 days, pages of 50) against Sickle, with pymarc
  parsing each record and nothing stored.
- scale: ten weeks in one file against one week.

Memory is the peak resident size of the command's largest process, without PostgreSQL. Sichtung
uses several cores and its rivals one, so the ratios hold only on an idle machine. Each time is the
median of `--rounds`, in which the contenders take turns; the ten weeks are imported once.
"""

import argparse
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from django.db import connection

from benchmarks.common import MANAGE, installation, series_o_records
from benchmarks.copies import distinct
from sichtung.demo.oai import OaiRecord, OaiStandIn

FIRST_DAY, LAST_DAY = date(2026, 3, 2), date(2026, 3, 8)
FOREIGN_RECORD = (
    '<record xmlns:marc="http://www.loc.gov/MARC21/slim" type="Bibliographic"'
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation='
    '"http://www.loc.gov/MARC21/slim http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd">'
)
PYMARC = "import pymarc, sys; pymarc.map_xml(lambda record: None, sys.argv[1])"
SICKLE = f"""
import io, pymarc, sickle, sys
from lxml import etree
arguments = {{"from": "{FIRST_DAY}", "until": "{LAST_DAY}", "set": "dnb:wv:reiheO"}}
for record in sickle.Sickle(sys.argv[1]).ListRecords(metadataPrefix="MARC21-xml", **arguments):
    marc = record.xml.find(".//{{http://www.loc.gov/MARC21/slim}}record")
    pymarc.parse_xml_to_array(io.BytesIO(etree.tostring(marc)))
"""
# A child's peak memory counts from its parent's size, so a small process starts each command.
LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Measure(NamedTuple):
    seconds: float
    megabytes: float


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=15_200, help="in a week")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", choices=["import", "foreign", "harvest", "scale"])
    options = parser.parse_args()
    with installation() as home:
        warm_up(home)
        if options.only in (None, "import", "scale"):
            week = compare_import(home / "records.xml", options.records, options.rounds)
        if options.only in (None, "foreign"):
            compare_import(home / "records.xml", options.records, options.rounds, foreign=True)
        if options.only in (None, "harvest"):
            compare_harvest(options.records, options.rounds)
        if options.only in (None, "scale"):
            compare_scale(home / "records.xml", options.records * 10, week)


def warm_up(home: Path) -> None:
    """Compiles both sides to bytecode, as installing them does."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(home / "bytecode")
    write_file(home / "records.xml", 1000)
    measure([sys.executable, "-c", "import pymarc, sickle, xml.sax.expatreader"])
    measure([*MANAGE, "import_records", str(home / "records.xml")])


def compare_import(path: Path, count: int, rounds: int, foreign: bool = False) -> Measure:
    write_file(path, count, foreign)
    print(f"{count} records, {path.stat().st_size / 1e6:.0f} MB")
    theirs, ours = [], []
    for _ in range(rounds):
        theirs.append(measure([sys.executable, "-c", PYMARC, str(path)]))
        ours.append(measure_sichtung(count, "import_records", str(path)))
    name = "import_records, foreign" if foreign else "import_records"
    return report(name, ours, "pymarc", theirs, "at most 0.6")


def compare_harvest(count: int, rounds: int) -> None:
    start = datetime.combine(FIRST_DAY, datetime.min.time(), UTC)
    served = [
        OaiRecord(record_id, start + timedelta(days=7) * number / count, xml)
        for number, (record_id, xml) in enumerate(records(count))
    ]
    period = ["--from", str(FIRST_DAY), "--until", str(LAST_DAY)]
    theirs, ours = [], []
    with OaiStandIn(served) as server:
        os.environ["SICHTUNG_OAI_URL"] = server.url
        for _ in range(rounds):
            theirs.append(measure([sys.executable, "-c", SICKLE, server.url]))
            ours.append(measure_sichtung(count, "harvest", *period))
    report("harvest", ours, "Sickle and pymarc", theirs, "below 1")


def compare_scale(path: Path, count: int, week: Measure) -> None:
    write_file(path, count)
    ten_weeks = measure_sichtung(count, "import_records", str(path))
    report("ten weeks", [ten_weeks], "one week", [week], "at most 11, under 300 MB")


def records(count: int) -> Iterator[tuple[str, bytes]]:
    originals = series_o_records()
    for number, xml in enumerate(islice(cycle(originals), count)):
        copy = distinct(xml, 1 + number // len(originals))
        yield re.findall(rb'tag="001">([^<]+)', copy)[0].decode(), copy


def write_file(path: Path, count: int, foreign: bool = False) -> None:
    with path.open("wb") as file:
        file.write(b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        file.writelines(
            (_as_others_write(xml) if foreign else xml) + b"\n" for _, xml in records(count)
        )
        file.write(b"</collection>\n")


def _as_others_write(xml: bytes) -> bytes:
    text = re.sub(r"<record[^>]*>", FOREIGN_RECORD, xml.decode())
    text = re.sub(r'<datafield (tag="...") (ind1="." ind2=".")', r"<datafield \2 \1", text)
    text = re.sub(r"<(/?)(?=[a-z])", r"<\1marc:", text)
    return text.encode("ascii", "xmlcharrefreplace")


def measure_sichtung(count: int, *arguments: str) -> Measure:
    from harvest.models import Title

    with connection.cursor() as cursor:
        tables = "harvest_title, harvest_harvestday, harvest_delivery, lookups_document"
        cursor.execute(f"TRUNCATE {tables} CASCADE")
        cursor.execute("CHECKPOINT")
    result = measure([*MANAGE, *arguments])
    routed = Title.objects.filter(unrouted=None).count()
    if routed != count:
        sys.exit(f"Only {routed} of {count} titles were stored and routed.")
    return result


def measure(command: list[str]) -> Measure:
    started = time.perf_counter()
    peak = subprocess.check_output([sys.executable, "-S", "-c", LAUNCHER, *command])
    return Measure(time.perf_counter() - started, int(peak) / 1024)


def report(name: str, ours: list[Measure], other: str, theirs: list[Measure], goal: str) -> Measure:
    result = Measure(median(each.seconds for each in ours), max(each.megabytes for each in ours))
    baseline = median(each.seconds for each in theirs)
    print(
        f"{name}: {result.seconds:.1f} s, {result.megabytes:.0f} MB; {other}: {baseline:.1f} s; "
        f"ratio {result.seconds / baseline:.2f} (goal: {goal})",
        flush=True,
    )
    return result


if __name__ == "__main__":
    main()
