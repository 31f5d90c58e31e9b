"""Time and memory of importing large lists.

    python -m benchmarks.tables [--kbart 500000] [--concordance 100000]

Each import is one run of the command, start included, on an embedded database. Memory is the
command's peak resident size, without PostgreSQL. The rows are generated: KBART with all 25 columns,
two ISBNs and a DOI, and publishers with a district. The concordance is imported a second
time, changing every entry. The yardstick is the fastest of three `csv.DictReader` passes.
"""

import argparse
import csv
import os
import random
import subprocess
import time
from pathlib import Path

from stdnum import ean

from benchmarks.common import MANAGE, installation

KBART = """publication_title print_identifier online_identifier date_first_issue_online
    num_first_vol_online num_first_issue_online date_last_issue_online num_last_vol_online
    num_last_issue_online title_url first_author title_id embargo_info coverage_depth notes
    publisher_name publication_type date_monograph_published_print date_monograph_published_online
    monograph_volume monograph_edition first_editor parent_publication_title_id
    preceding_publication_title_id access_type"""
SYLLABLES = ["ge", "schich", "te", "bau", "was", "ser", "recht", "öko", "no", "mie", "land", "für"]


def words(chance: random.Random, count: int) -> str:
    return " ".join("".join(chance.choices(SYLLABLES, k=3)).title() for _ in range(count))


def isbn(number: int) -> str:
    digits = f"{number:08}"
    return f"978-3-{digits[:3]}-{digits[3:]}-{ean.calc_check_digit('9783' + digits)}"


def write_kbart(path: Path, rows: int) -> None:
    chance = random.Random(1)
    with path.open("w", encoding="utf-8") as file:
        file.write("\t".join(KBART.split()) + "\n")
        for n in range(rows):
            online, year = isbn(2 * n), str(2000 + n % 26)
            cells = [words(chance, 5), isbn(2 * n + 1), online, *[""] * 6]
            cells += [f"https://verlag.example/book/10.1007/{online}", words(chance, 1)]
            cells += [f"10.1007/{online}", "", "fulltext", "", "Probeverlag", "monograph"]
            file.write("\t".join([*cells, year, year, "", "1", "", "", "", "P"]) + "\n")


def write_publishers(path: Path, rows: int, district: str) -> None:
    chance = random.Random(1)
    lines = (f"{words(chance, 2)} {n} Verlag;{district}\n" for n in range(rows))
    path.write_text("Verlag;Bezirk\n" + "".join(lines), "utf-8")


def plain_pass(path: Path) -> float:
    start = time.process_time()
    with path.open(encoding="utf-8", newline="") as file:
        for _row in csv.DictReader(file, delimiter="\t"):
            pass
    return time.process_time() - start


def database_seconds(home: Path) -> float:
    """The CPU time of PostgreSQL's ended sessions, as Linux reports it."""
    time.sleep(2)
    pid = next(home.rglob("postmaster.pid")).read_text().split()[0]
    ticks = Path(f"/proc/{pid}/stat").read_text().split()[15:17]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def measure(home: Path, *arguments: str | Path) -> None:
    before, start = database_seconds(home), time.perf_counter()
    with subprocess.Popen([*MANAGE, *arguments], stderr=subprocess.DEVNULL) as process:
        _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{arguments[0]} failed.")
    seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    times = f"{seconds:.1f} s; CPU {cpu:.1f} s and {database_seconds(home) - before:.1f} s"
    print(f"  {times} in PostgreSQL; {usage.ru_maxrss / 1024:.0f} MB", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kbart", type=int, default=500_000)
    parser.add_argument("--concordance", type=int, default=100_000)
    options = parser.parse_args()
    with installation() as home:
        file = home / "list.tsv"
        if options.kbart:
            write_kbart(file, options.kbart)
            print(
                f"csv.DictReader: {min(plain_pass(file) for _ in range(3)):.2f} s CPU", flush=True
            )
            measure(home, "import_holdings", "Package", file)
        for district in ("Oberbayern", "Schwaben") if options.concordance else ():
            write_publishers(file, options.concordance, district)
            measure(home, "import_concordance", "publishers", file)
