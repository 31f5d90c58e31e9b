import pytest

from acquisition.dispatch.models import Team
from tests.factories import make_case, make_title, make_user


@pytest.fixture
def anna(db):
    team = Team.objects.get(name="Team Inland 2")
    return make_user(name="anna", short_name="an", subject_groups=["330"], usual_team=team)


@pytest.fixture
def karl(db):
    return make_user(name="karl", short_name="Mü", subject_groups=["340"])


@pytest.fixture
def offer(anna):
    """offer("Title", *MARC lines, **case columns) puts a title on Anna's desk."""

    def make(name="Märkte", *lines, **columns):
        return make_case(make_title(f"245 10 $a {name}", *lines), **{"assignee": anna} | columns)

    return make


@pytest.fixture
def signed_in(client):
    def sign_in(user):
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in


@pytest.fixture
def desk(signed_in, anna):
    return signed_in(anna)
