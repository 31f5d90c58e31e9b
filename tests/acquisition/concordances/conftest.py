import pytest

from acquisition.concordances.models import Concordance
from jobs.roles import Role
from tests.factories import make_user


@pytest.fixture
def houses(db):
    """A small list of publishers that maps to regions."""
    concordance = Concordance.objects.create(key="houses", name="Verlagshäuser", kind="publisher")
    concordance.entries.create(value="Isarbogen", targets=["Oberbayern"])
    return concordance


@pytest.fixture
def keeper(db, client):
    user = make_user(Role.LIST_KEEPER)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user
