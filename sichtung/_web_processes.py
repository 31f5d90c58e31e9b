"""Further web servers on the same port, as one Python process can use only one core.

They are forked, so they start at once and share most of their memory. Each ends with the first
process, however that ends, and hands it the runs that it queues.
"""

import logging
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from django.db import connections

from jobs import runner
from jobs.models import Run

# Takes a listening socket and gets ready. What it returns serves until it is interrupted.
Start = Callable[[socket.socket], Callable[[], None]]
logger = logging.getLogger(__name__)


def can_fork() -> bool:
    """It is safe neither on macOS nor beside threads, such as the demo's stand-ins."""
    return sys.platform == "linux" and threading.active_count() == 1


@contextmanager
def forked(count: int, start: Start, first: socket.socket) -> Iterator[None]:
    """Enters once all of them are ready."""
    connections.close_all()
    lines: dict[int, socket.socket] = {}
    try:
        for _ in range(count):
            here, there = socket.socketpair()
            with there, _beside(first) as listener:
                if not (pid := os.fork()):
                    _work(start, listener, there, inherited=[first, here, *lines.values()])
            lines[pid] = here
    except OSError as error:
        logger.warning("The web server has only %d of its processes: %s", len(lines) + 1, error)
    stopping = threading.Event()
    watchers = []
    try:
        for pid, line in lines.items():
            line.recv(1)
            watchers.append(threading.Thread(target=_watch, args=(pid, line, stopping)))
            watchers[-1].start()
        yield
    finally:
        stopping.set()
        for line in lines.values():
            line.shutdown(socket.SHUT_WR)
        for watcher in watchers:
            watcher.join()


def _beside(first: socket.socket) -> socket.socket:
    """The kernel shares out the connections. On one socket, the quickest process would get all.

    The first was bound without this option, so a port that is in use has been refused.
    """
    first.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, True)
    return socket.create_server(first.getsockname(), family=first.family, reuse_port=True)


def _work(
    start: Start, listener: socket.socket, line: socket.socket, inherited: list[socket.socket]
) -> NoReturn:
    def stop_with_the_first() -> None:
        with suppress(OSError):
            line.recv(1)
        os.kill(os.getpid(), signal.SIGUSR1)

    try:
        for each in inherited:
            each.close()
        # A signal to the whole group is for the first process, which then ends this one.
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN)
        signal.signal(signal.SIGUSR1, signal.default_int_handler)
        runner.send_to = lambda run_id: line.sendall(b"%d\n" % run_id)
        threading.Thread(target=stop_with_the_first, daemon=True).start()
        serve = start(listener)
        line.sendall(b".")
        serve()
    except Exception:
        logger.exception("A web process has failed")
    finally:
        os._exit(0)  # Not through the first process's clean-up, which stops the database.


def _watch(pid: int, line: socket.socket, stopping: threading.Event) -> None:
    with suppress(OSError):
        for run_id in line.makefile():
            runner.send(Run(pk=int(run_id)))
    os.waitpid(pid, 0)
    if not stopping.is_set():
        logger.warning("A web process has ended. The others take its requests.")
