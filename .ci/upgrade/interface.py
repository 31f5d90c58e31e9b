"""Commands, variables, routes, query indexes, jobs and exports, as each version lists them."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from upgrade.installation import Installation, announce

Listing = dict[str, Any]


def findings(release: Installation, today: Installation, folder: Path) -> Iterator[str]:
    announce("Comparing the interfaces")
    yield from differences(_listing(release, folder), _listing(today, folder))


def differences(old: Listing, new: Listing) -> Iterator[str]:
    for offer in sorted(set(old["offers"]) - set(new["offers"])):
        yield f"{offer} is gone"
    for owner, required in old["requires"].items():
        for name in sorted(set(new["requires"].get(owner, [])) - set(required)):
            yield f"{owner} now requires {name}"


def _listing(installation: Installation, folder: Path) -> Listing:
    with tempfile.TemporaryDirectory(dir=folder) as home:
        Path(home).chmod(0o711)  # Under root, PostgreSQL can be another user.
        return installation.using(SICHTUNG_HOME=home).ask("list_interface")
