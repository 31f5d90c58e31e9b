"""Runs a benchmark on another release too, so that both are measured in one run and one way.

Both run at once and take turns, so a machine that changes its speed does so for both.
"""

import argparse
import json
import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

from benchmarks.common import corpus, percentile

Figures = dict[str, list[float]]
_other: socket.socket | None = None
_has_turn = False


def add_argument(parser: argparse.ArgumentParser) -> None:
    help_text = "the interpreter of a virtual environment in which another release is installed"
    parser.add_argument("--beside", metavar="PYTHON", help=help_text)
    parser.add_argument("--figures-to", type=Path, help=argparse.SUPPRESS)


def run(module: str, options: argparse.Namespace, measure: Callable[[], Figures]) -> None:
    """`measure` returns the seconds that each request took, by kind."""
    global _other, _has_turn
    if options.figures_to:
        os.chdir(options.figures_to.parent)  # Helper processes import from the working folder.
        _other, _has_turn = socket.socket(fileno=os.dup(sys.stdin.fileno())), True
        options.figures_to.write_text(json.dumps(measure()))
    elif options.beside:
        with _other_release(module, options.beside) as (_other, theirs):
            ours = measure()
        _report(ours, theirs)
    else:
        _report(measure(), {})


def take_turn() -> None:
    """Lets the other release do its next timed step, and waits until it has."""
    global _has_turn
    if _other:
        with suppress(OSError):  # It has finished.
            if _has_turn:
                _other.send(b".")
            _other.recv(1)
        _has_turn = True


@contextmanager
def _other_release(module: str, python: str) -> Iterator[tuple[socket.socket, Figures]]:
    """From a folder that has these benchmarks, but not this release's packages."""
    here, there = socket.socketpair()
    figures: Figures = {}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "benchmarks").symlink_to(Path(__file__).resolve().parent)
        path = Path(folder, "figures.json")
        command = [python, "-m", module, *sys.argv[1:], f"--figures-to={path}"]
        variables = os.environ | {"PYTHONPATH": folder, "PYTHONSAFEPATH": "1"}
        variables["SICHTUNG_CORPUS"] = str(corpus().resolve())
        with there:
            process = subprocess.Popen(command, env=variables, stdin=there, stdout=subprocess.PIPE)
        with process:
            with here:
                yield here, figures
            print(f"\nThe other release:\n{process.communicate()[0].decode()}")
        if process.returncode:
            sys.exit("The other release could not be measured.")
        figures |= json.loads(path.read_text())


def _report(ours: Figures, theirs: Figures) -> None:
    heads = ["median", "p95", *(["its median", "its p95", "ratio", "of p95"] if theirs else [])]
    print(f"{'Milliseconds':46}{'requests':>9}{''.join(f'{head:>11}' for head in heads)}")
    for name, seconds in ours.items():
        own, other = _summary(seconds), _summary(theirs[name]) if theirs else []
        times = "".join(f"{each * 1000:11.0f}" for each in own + other)
        ratios = "".join(f"{a / b:11.2f}" for a, b in zip(own, other, strict=False))
        print(f"{name:46}{len(seconds):9}{times}{ratios}")


def _summary(seconds: list[float]) -> list[float]:
    return [median(seconds), percentile(seconds, 0.95)]
