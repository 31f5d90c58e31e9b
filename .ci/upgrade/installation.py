"""A version of Sichtung that can run commands: today's checkout, or a release from git."""

import json
import os
import re
import shutil
import subprocess
import sys
import venv
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

# Whatever the caller has set must not lead the stage to a real database, broker or mailbox.
_NOT_INHERITED = ("SICHTUNG_", "DATABASE_URL", "CELERY_", "EMAIL_URL", "DJANGO_", "PYTHONPATH")


class Failed(Exception):
    pass


@dataclass(frozen=True)
class Installation:
    source: Path
    program: tuple[str | Path, ...]
    variables: dict[str, str] = field(default_factory=dict)

    def using(self, **variables: object) -> Self:
        return replace(self, variables=self.variables | {k: str(v) for k, v in variables.items()})

    def run(self, *arguments: str | Path) -> str:
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)}
        variables = inherited | self.variables | {"SICHTUNG_OFFLINE": "1"}
        return _run(*self.program, *arguments, env=variables, cwd="/")

    def ask(self, script: str) -> Any:
        """Runs a script of `inside/`, and returns what its `main` returns."""
        path = str(Path(__file__).parent / "inside" / f"{script}.py")
        code = f"import json, runpy; print(json.dumps(runpy.run_path({path!r})['main']()))"
        return json.loads(self.run("shell", "--no-imports", "-c", code).rstrip().split("\n")[-1])


def released_commits(contributing: str) -> list[str]:
    commits = re.findall(r"^\| *\d+ *\| *`([0-9a-f]{7,40})` *\|", contributing, re.MULTILINE)
    if not commits:
        sys.exit("CONTRIBUTING.md has no table of releases.")
    return commits


def install(repository: Path, commit: str, folder: Path) -> Installation:
    source, programs, done = folder / "source", folder / "venv" / "bin", folder / "installed"
    if not done.exists():
        announce(f"Installing {commit}")
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        _run("git", "-C", repository, "archive", "--output", folder / "source.zip", commit)
        shutil.unpack_archive(folder / "source.zip", source)
        venv.create(programs.parent, with_pip=True)
        pinned = ["--constraint", source / "constraints.txt"]
        _run(programs / "pip", "install", "--quiet", *pinned, source)
        done.touch()
    return Installation(source, (programs / "sichtung",))


def announce(step: str) -> None:
    print(f"{step} …", file=sys.stderr, flush=True)


def _run(*command: str | Path, **options: Any) -> str:
    result = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    if result.returncode:
        last_words = "".join(f"\n    {line}" for line in result.stderr.splitlines()[-15:])
        shown = " ".join(map(str, command))
        raise Failed(f"`{shown}` ended with status {result.returncode}:{last_words}")
    return result.stdout
