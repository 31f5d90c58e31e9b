"""Holds today's code to both promises, against each release that CONTRIBUTING.md names."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(1, str(ROOT))  # The environment may have another checkout installed.

from upgrade import data, interface, names  # noqa: E402
from upgrade.installation import Failed, Installation, install, released_commits  # noqa: E402


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path, help="releases installed here are used again")
    parser.add_argument("--interface-only", action="store_true", help="leave out the stored data")
    options = parser.parse_args()
    today = Installation(ROOT, (sys.executable, ROOT / "manage.py"))
    count = 0
    for commit in released_commits((ROOT / "CONTRIBUTING.md").read_text("utf-8")):
        folder = options.scratch.resolve() / f"release-{commit}"
        for finding in _findings(commit, today, folder, options.interface_only):
            print(f"BROKEN since {commit}: {finding}", flush=True)
            count += 1
    if count:
        sys.exit(f"Findings: {count}. See “Two promises” in CONTRIBUTING.md.")
    print("The released interface is whole." if options.interface_only else "Both promises hold.")


def _findings(
    commit: str, today: Installation, folder: Path, interface_only: bool
) -> Iterator[str]:
    try:
        release = install(today.source, commit, folder)
        yield from names.findings(release.source, today.source)
        yield from interface.findings(release, today, folder)
        if not interface_only:
            yield from data.findings(release, today, folder)
    except Failed as failure:
        yield f"the check could not go on: {failure}"


if __name__ == "__main__":
    main()
