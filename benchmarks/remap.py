"""How long the job takes that maps 150,000 stored titles again after an upgrade.

Method: the corpus's Series O records are imported `--titles` times over with new ids.
`remap_titles --again` is timed as a process twice: with every title's search words blanked, so that
each row is written anew, and once more with nothing to correct.
"""

import argparse
import subprocess
import time

from benchmarks.common import MANAGE, installation
from benchmarks.harvest import write_file


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--titles", type=int, default=150_000)
    options = parser.parse_args()
    with installation() as home:
        from harvest.models import Title

        write_file(home / "titles.xml", options.titles)
        subprocess.run([*MANAGE, "import_records", home / "titles.xml"], check=True)
        Title.objects.update(words="")
        for label in ("Every title corrected", "Nothing to correct"):
            start = time.perf_counter()
            subprocess.run([*MANAGE, "remap_titles", "--again"], check=True)
            print(f"{label}: {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    main()
