"""The three long-running parts: web server, worker and scheduler."""

import argparse
import gc
import logging
import os
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from smtplib import SMTPAuthenticationError
from typing import Any

from django.conf import settings
from django.db import Error, connections
from django.urls import reverse
from django.utils import timezone
from waitress.server import create_server

from jobs import alerts, runner, scheduler
from jobs.errors import Problem
from sichtung import embedded
from sichtung._job_process import JobProcess
from sichtung._warm_up import warm_process, warm_threads
from sichtung._web_processes import can_fork, forked
from sichtung._web_threads import USUAL, relieve_for_ever
from sichtung.offline import is_loopback
from sichtung.views.setup import needs_admin, setup_code

TICK_SECONDS = 5
_WEB_PROCESSES = 4  # Also on two cores: a browser stays with one, so they are unevenly busy.
_AFTER_REFUSED_LOGIN, _LONGEST_PAUSE = 30 * 60, 60 * 60
logger = logging.getLogger(__name__)
_stopping = threading.Event()


def add_address_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="default: 8000")
    parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OverflowError as error:
        raise Problem(f"{port} is not a port number.") from error
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "unknown host"
        raise Problem(f"Cannot listen on {host}, port {port}: {reason.lower()}.") from error
    loopback = "[::1]" if family == socket.AF_INET6 else "127.0.0.1"
    settings.LOCAL_URL = f"http://{loopback}:{listener.getsockname()[1]}"
    return listener


def run_web(listener: socket.socket) -> None:
    """Returns after Ctrl-C or SIGTERM."""
    with _web_servers(listener) as serve:
        serve()


@contextmanager
def _web_servers(listener: socket.socket) -> Iterator[Callable[[], None]]:
    """Forks the further ones, so enter it before any thread starts. Gives this one's."""
    from sichtung.wsgi import application

    def start(own: socket.socket) -> Callable[[], None]:
        server = create_server(application, sockets=[own], threads=USUAL, **_proxy_options())
        warm_threads(server.task_dispatcher, USUAL)
        _in_background(lambda: relieve_for_ever(server.task_dispatcher))
        return server.run

    def serve() -> None:
        run = start(listener)
        _announce(*listener.getsockname()[:2])
        connections.close_all()
        run()

    warm_process()
    gc.freeze()  # Collecting would copy the memory that the forked servers share.
    with forked(_WEB_PROCESSES - 1 if can_fork() else 0, start, listener):
        yield serve


def run_scheduler() -> None:
    _in_background(_run_alerts)  # A slow mail server must not hold up the schedules.
    while not _stopping.is_set():
        try:
            now = timezone.now()
            scheduler.fire_schedules(now)
            scheduler.pick_up_lost_runs(now)
        except Exception as error:  # It must outlive a restart of the database.
            connections.close_all()
            if not _stopping.is_set():
                logger.warning("The scheduler will try again: %s", error)
                _revive_database()
        _stopping.wait(TICK_SECONDS)


def _revive_database() -> None:
    if not settings.DATABASE_URL:
        try:
            embedded.revive(settings.HOME)
        except (Problem, OSError) as error:
            logger.warning("%s", error)


def _run_alerts() -> None:
    pause = TICK_SECONDS
    while not _stopping.is_set():
        try:
            alerts.tell_admins(timezone.now())
            pause = TICK_SECONDS
        except Error:
            connections.close_all()  # The scheduler reports it.
        except Exception as error:
            # Directories lock an account after a few refused logins in a row.
            is_login = isinstance(error, SMTPAuthenticationError)
            pause = min(max(2 * pause, _AFTER_REFUSED_LOGIN if is_login else 0), _LONGEST_PAUSE)
            logger.warning("The alert will be tried again in %d seconds: %s", pause, error)
        _stopping.wait(pause)


def run_all(listener: socket.socket) -> None:
    """All three parts. Unfinished runs continue at the next start."""
    with suppress(KeyboardInterrupt), _web_servers(listener) as serve:
        worker = JobProcess(settings)
        if not settings.BROKER_URL:
            runner.send_to = worker.send
        try:
            _in_background(worker.keep_alive)
            _in_background(run_scheduler)
            serve()
        finally:
            _stopping.set()
            worker.stop()


def _in_background(function: Callable[[], Any]) -> None:
    threading.Thread(target=function, daemon=True).start()


def _proxy_options() -> dict[str, Any]:
    if not settings.PUBLIC_URL.startswith("https://"):
        return {}
    return {
        "url_scheme": "https",
        "trusted_proxy": settings.PROXY,
        "trusted_proxy_headers": "x-forwarded-for",
    }


def _announce(host: str, port: int) -> None:
    shown = "127.0.0.1" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    address = settings.PUBLIC_URL or f"http://{shown}:{port}"
    print(f"Sichtung is running at {address}/ (Ctrl-C stops it).", flush=True)
    if not is_loopback(host) and not settings.PUBLIC_URL:
        print("For other machines, set SICHTUNG_URL to the address they use.", file=sys.stderr)
    if needs_admin():
        link = f"{address}{reverse('setup')}?code={setup_code()}"
        print(f"Create the first admin account at {link}", flush=True)
