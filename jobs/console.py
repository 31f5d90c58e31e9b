"""Shows a run in the terminal: progress on standard error, the counts on standard output."""

import sys
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from jobs import runner
from jobs.counts import count_label
from jobs.errors import Problem
from jobs.models import Run


def run_in_console(kind: str, **params: Any) -> Run:
    """Executes a job here and prints its counts. Raises `Problem` unless it was done."""
    run = runner.create_inline(kind, params)
    try:
        _execute_with_progress(run)
    except KeyboardInterrupt:
        runner.finish(run, Run.State.CANCELLED, "The command was interrupted.")
        raise
    if run.counts:
        counts = ", ".join(f"{n} {count_label(name, n)}" for name, n in run.counts.items())
        print(f"{run.label}: {counts}", flush=True)
    if run.state != Run.State.DONE:
        raise Problem(run.error)
    return run


def _execute_with_progress(run: Run) -> None:
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
    )
    console = Console(stderr=True)
    hidden = not console.is_terminal
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, disable=hidden
    ) as bar:
        task = bar.add_task(run.label, total=None)
        run.on_progress = lambda run: bar.update(
            task, description=run.step, completed=run.done, total=run.total
        )
        run.on_note = lambda message: print(message, file=sys.stderr)
        runner.execute(run)
