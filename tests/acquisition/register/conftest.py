import pytest

from jobs.roles import Role
from tests.factories import make_user


@pytest.fixture
def clerk(db):
    return make_user(Role.CLAIMS, "clara")


@pytest.fixture
def office(client, clerk):
    client.force_login(clerk, "django.contrib.auth.backends.ModelBackend")
    return client
