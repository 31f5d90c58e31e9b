import os
from contextlib import nullcontext

import pytest
from django.conf import settings
from django.utils import translation
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from acquisition.models import Workflow
from sichtung import embedded
from sichtung.prepare import fill_database

pytest_plugins = [
    "tests.fixtures.browser",
    "tests.fixtures.corpus",
    "tests.fixtures.demo",
    "tests.fixtures.processes",
    "tests.fixtures.servers",
]

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("seeded")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in this thread.


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix):
    with nullcontext() if settings.DATABASE_URL else embedded.running(settings.HOME):
        yield


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        fill_database()


@pytest.fixture(autouse=True)
def starter_configuration(request):
    """Every database test starts from the starter configuration, as a new installation does."""
    marker = request.node.get_closest_marker("django_db")
    if marker or {"db", "transactional_db", "live_server"} & set(request.fixturenames):
        request.getfixturevalue("_django_db_helper")
        if not Workflow.objects.exists():  # A transactional test before has emptied the tables.
            fill_database()


@pytest.fixture(autouse=True)
def english():
    """A German request in the test before would leave its language active."""
    translation.deactivate()
