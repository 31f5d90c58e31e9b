"""Brings a database up to date: tables, roles, schedules and the starter configuration."""

from django.contrib.auth.models import Group, Permission
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Q

from acquisition.starter.load import load_starter, starter_digest
from acquisition.upgrade.remap import queue_remapping
from jobs import locks
from jobs.errors import Problem
from jobs.roles import Role
from jobs.scheduler import create_schedules

OLDEST_POSTGRESQL = 15
LIST_KEEPER_APPS = ["concordances", "lookups", "register", "routing"]
LIST_KEEPER_MODELS = ["collectionfocus", "criterion", "locallist", "stockremark"]


def prepare_database() -> None:
    _check_server()
    with locks.lock("prepare"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False)
        fill_database()


def fill_database() -> None:
    _create_roles()
    create_schedules()
    load_starter()
    queue_remapping(starter_digest())


def _check_server() -> None:
    connection.ensure_connection()
    server = connection.connection.info
    if server.server_version < OLDEST_POSTGRESQL * 10_000:
        raise Problem(f"Sichtung needs PostgreSQL {OLDEST_POSTGRESQL} or newer.")
    if server.parameter_status("server_encoding") != "UTF8":
        raise Problem("The database must be created with the encoding UTF8.")


def _create_roles() -> None:
    for role in (Role.LIBRARIAN, Role.CLAIMS):
        Group.objects.get_or_create(name=role)
    keepers, _ = Group.objects.get_or_create(name=Role.LIST_KEEPER)
    kept = Q(app_label__in=LIST_KEEPER_APPS) | Q(model__in=LIST_KEEPER_MODELS)
    permissions = Permission.objects.filter(content_type__in=ContentType.objects.filter(kept))
    keepers.permissions.add(*permissions)
