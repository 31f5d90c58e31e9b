"""Prepares batches on several cores. No Django.

A helper process reads batches from its standard input and ends with it, so none outlives a killed
harvest. `multiprocessing` does not promise that, and is not allowed inside a Celery worker.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from typing import Self

from harvest.prepare import Batch, prepare_batch
from harvest.readers import Item

PROCESSES = min(os.cpu_count() or 1, 3)  # More would only wait for PostgreSQL.
WORTH_A_PROCESS = 400  # Fewer records are done before it has started.


class Workers:
    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(PROCESSES)  # Each waits for a process of its own.
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._submitted = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            with suppress(OSError), process:
                process.kill()

    def submit(self, items: list[Item]) -> Future[Batch]:
        self._submitted += len(items)
        is_worth_it = PROCESSES > 1 and items and self._submitted > WORTH_A_PROCESS
        work = self._delegate if is_worth_it else prepare_batch
        return self._threads.submit(copy_context().run, work, items)  # With the run's language.

    def _delegate(self, items: list[Item]) -> Batch:
        thread = threading.get_ident()
        with suppress(OSError, EOFError, pickle.UnpicklingError):  # It is gone, or cannot start.
            if thread not in self._processes:
                self._processes[thread] = _start_process()
            batch = _exchange(self._processes[thread], items)
            if not batch.refused:  # Only this process can give the reasons in the run's language.
                return batch
        return prepare_batch(items)


def _start_process() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,  # What fails there is done again here, and fails visibly.
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )


def _exchange(process: subprocess.Popen[bytes], items: list[Item]) -> Batch:
    assert process.stdin and process.stdout
    process.stdin.write(pickle.dumps(items))
    process.stdin.flush()
    batch: Batch = pickle.load(process.stdout)
    return batch


if __name__ == "__main__":
    os.nice(10)  # Storing cannot be shared out, so it goes first, as do the web pages.
    gc.set_threshold(100_000)  # Mapping makes no cycles, and looking for them takes an eighth.
    with suppress(EOFError):
        while True:
            sys.stdout.buffer.write(pickle.dumps(prepare_batch(pickle.load(sys.stdin.buffer))))
            sys.stdout.buffer.flush()
