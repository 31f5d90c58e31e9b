import gc
import os

import pytest
from django.utils import translation
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

pytest_plugins = [
    "tests.fixtures.browser",
    "tests.fixtures.corpus",
    "tests.fixtures.database",
    "tests.fixtures.demo",
    "tests.fixtures.processes",
    "tests.fixtures.servers",
]

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=50 if os.environ.get("CI") else 20,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("seeded")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in this thread.


def pytest_collection_finish():
    gc.freeze()  # The modules stay to the end, so the collector need not look at them again.


@pytest.fixture(autouse=True)
def english():
    """A German request in the test before would leave its language active."""
    translation.deactivate()
