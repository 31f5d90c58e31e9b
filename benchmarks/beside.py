"""Runs a benchmark on another release too, so that both are measured in one run and one way."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.common import corpus

Figures = dict[str, float]


def add_argument(parser: argparse.ArgumentParser) -> None:
    help_text = "the interpreter of a virtual environment in which another release is installed"
    parser.add_argument("--beside", metavar="PYTHON", help=help_text)
    parser.add_argument("--figures-to", type=Path, help=argparse.SUPPRESS)


def run(module: str, options: argparse.Namespace, measure: Callable[[], Figures]) -> None:
    """`measure` returns the 95th percentiles in seconds."""
    if options.figures_to:
        os.chdir(options.figures_to.parent)  # Helper processes import from the working folder.
        options.figures_to.write_text(json.dumps(measure()))
        return
    theirs = _in_other_release(module, options.beside) if options.beside else {}
    ours = measure()
    if theirs:
        print(f"\n{'95th percentile':46}{'other':>9}{'this':>9}{'ratio':>9}")
        for name in (name for name in ours if name in theirs):
            times = f"{theirs[name] * 1000:6.0f} ms{ours[name] * 1000:6.0f} ms"
            print(f"{name:46}{times}{ours[name] / theirs[name]:9.2f}")


def _in_other_release(module: str, python: str) -> Figures:
    """From a folder that has these benchmarks, but not this release's packages."""
    print("The other release:", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "benchmarks").symlink_to(Path(__file__).resolve().parent)
        figures = Path(folder, "figures.json")
        command = [python, "-m", module, *sys.argv[1:], f"--figures-to={figures}"]
        variables = os.environ | {"PYTHONPATH": folder, "PYTHONSAFEPATH": "1"}
        variables["SICHTUNG_CORPUS"] = str(corpus().resolve())
        if subprocess.run(command, env=variables).returncode:
            sys.exit("The other release could not be measured.")
        print("\nThis release:", flush=True)
        return json.loads(figures.read_text())
