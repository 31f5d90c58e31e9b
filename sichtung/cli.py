"""The entry point of `sichtung`, `python manage.py` and `./run`."""

import gc
import os
import signal
import sys
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path

import django
from django.conf import settings
from django.core.management import execute_from_command_line, get_commands
from django.db import InterfaceError, OperationalError, connections

from jobs.errors import Problem
from sichtung import embedded, home

WITHOUT_DATABASE = {"check", "compare_records", "compilemessages", "makemessages", "rank_records"}
# These must work on a database that is not up to date, or not there.
WITHOUT_PREPARATION = {
    "dbshell",
    "doctor",
    "health",
    "restore",
    "makemigrations",
    "migrate",
    "showmigrations",
}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sichtung.settings")
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        signal.signal(signal.SIGHUP, signal.default_int_handler)
    try:
        _execute(sys.argv[1:])
    except Problem as problem:
        sys.exit(str(problem))
    except (OperationalError, InterfaceError) as error:
        sys.exit(f"The database is not available: {str(error).splitlines()[0]}")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)
    if sys.argv[1:2] in (["serve"], ["demo"]):
        # The scheduler's threads may still be at work, and would disturb an orderly exit.
        sys.stdout.flush()
        os._exit(0)


def _execute(arguments: list[str]) -> None:
    command = arguments[0] if arguments else "help"
    if command == "version" or "--version" in arguments:
        print(f"Sichtung {version('sichtung')}")
        return
    if command == "demo":
        _isolate_demo(arguments[1:])
    gc.set_threshold(50_000)  # Start-up and imports make many objects, and few cycles to collect.
    django.setup()
    gc.freeze()
    wants_help = "--help" in arguments or "-h" in arguments
    with ExitStack() as services:
        if command in get_commands().keys() - WITHOUT_DATABASE and not wants_help:
            if not settings.DATABASE_URL:
                services.enter_context(embedded.running(settings.HOME))
            services.callback(connections.close_all)
            if command not in WITHOUT_PREPARATION:
                from sichtung.prepare import prepare_database

                prepare_database()
        execute_from_command_line(["sichtung", *arguments])


def _isolate_demo(arguments: list[str]) -> None:
    """Made-up titles and known passwords must never reach a real database or mailbox."""
    home.create(home.data_folder())
    has_files = any(Path(argument).is_file() for argument in arguments)
    os.environ["SICHTUNG_HOME"] = str(home.data_folder() / ("demo-files" if has_files else "demo"))
    os.environ["SICHTUNG_OFFLINE"] = "1"
    os.environ.pop("SICHTUNG_BACKUP_FOLDER", None)  # Its backups would push out the real ones.
    for name in ("DATABASE_URL", "CELERY_BROKER_URL", "EMAIL_URL", "SICHTUNG_URL"):
        os.environ.pop(name, None)
    for name in ("SICHTUNG_OIDC_ISSUER", "SICHTUNG_LDAP_URL"):
        os.environ.pop(name, None)
