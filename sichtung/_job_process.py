"""The worker of `serve`: a process of its own that gives way to the people at the desk.

Its standard input brings a line of settings, then the id of each run that is sent. It ends with
that input, so it never outlives even a killed `serve`. Django is imported only after the start.
"""

import gc
import json
import logging
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

_NICENESS = 10
_RESTART_SECONDS = 5
_SET_WHILE_STARTING = ("DEMO", "LOCAL_URL", "OAI_URL", "SRU_URL")
logger = logging.getLogger(__name__)


class JobProcess:
    def __init__(self, settings: Any) -> None:
        self._settings = json.dumps({name: getattr(settings, name) for name in _SET_WHILE_STARTING})
        self._stopping = threading.Event()
        self._changing = threading.Lock()
        self._process = self._start()

    def keep_alive(self) -> None:
        while True:
            status = self._process.wait()
            if self._stopping.wait(_RESTART_SECONDS):
                return
            logger.warning("The worker ended with status %d, and is started again.", status)
            with self._changing, suppress(OSError):
                if not self._stopping.is_set():
                    self._process = self._start()

    def send(self, run_id: int) -> None:
        """Raises `OSError` instead of waiting for a worker that is gone or frozen."""
        assert self._process.stdin
        os.write(self._process.stdin.fileno(), b"%d\n" % run_id)

    def stop(self) -> None:
        with self._changing:
            self._stopping.set()
            self._process.kill()
        self._process.wait()

    def _start(self) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            bufsize=0,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
        assert process.stdin
        process.stdin.write(f"{self._settings}\n".encode())
        os.set_blocking(process.stdin.fileno(), False)
        return process


def _work() -> None:
    import django
    from django.conf import settings
    from django.db.backends.signals import connection_created

    for name, value in json.loads(sys.stdin.readline() or "{}").items():
        setattr(settings, name, value)
    gc.set_threshold(50_000)
    django.setup()
    gc.freeze()
    from jobs.runner import execute_run
    from sichtung.celery import app

    if not settings.DATABASE_URL:
        connection_created.connect(_let_database_give_way)
    worker = app.WorkController(pool_cls="threads", concurrency=3)
    threading.Thread(target=worker.start, daemon=True).start()
    for line in sys.stdin:
        execute_run.delay(int(line))


def _let_database_give_way(connection: Any, **_: Any) -> None:
    """The embedded PostgreSQL does half of a job's work, in a process for each connection."""
    with suppress(OSError):
        niceness = os.getpriority(os.PRIO_PROCESS, 0)
        os.setpriority(os.PRIO_PROCESS, connection.connection.info.backend_pid, niceness)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for `serve`, which then ends this.
    os.nice(_NICENESS)
    _work()
    os._exit(0)  # Python would wait for the jobs. They continue at the next start.
