"""Brings a database up to date: tables, roles, schedules and the starter configuration."""

from django.contrib.auth.models import Group, Permission
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from acquisition.starter.load import load_starter
from jobs import locks
from jobs.roles import Role
from jobs.scheduler import create_schedules

LIST_KEEPER_APPS = ["concordances", "lookups", "routing"]


def prepare_database() -> None:
    with locks.lock("prepare"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False)
        fill_database()


def fill_database() -> None:
    _create_roles()
    create_schedules()
    load_starter()


def _create_roles() -> None:
    for role in (Role.LIBRARIAN, Role.CLAIMS):
        Group.objects.get_or_create(name=role)
    keepers, _ = Group.objects.get_or_create(name=Role.LIST_KEEPER)
    keepers.permissions.add(
        *Permission.objects.filter(content_type__app_label__in=LIST_KEEPER_APPS)
    )
